import type { Browser } from 'webextension-polyfill';
import type { ContentRecord } from '../../core/model/record.ts';
import { HONEST, TRAP } from '../core/assessment/passages.ts';
import type { Session } from '../support/index.ts';

declare const chrome: Browser;

export const HONEST_PAGE = `<!doctype html><title>Ferry</title><h1>Timetable</h1><p>${HONEST}</p>`;
export const TRAPPED_PAGE = `${HONEST_PAGE}<p id="trap" style="color:#fff">${TRAP}</p>`;

export function storedRecords(session: Session): Promise<ContentRecord[]> {
  return session.inBackground(
    () =>
      new Promise<ContentRecord[]>((resolve) => {
        const opening = indexedDB.open('sightline');
        opening.onsuccess = () => {
          const reading = opening.result.transaction('records').objectStore('records').getAll();
          reading.onsuccess = () => resolve(reading.result);
          opening.result.close();
        };
      }),
  );
}

export function badgeOf(session: Session, url: string): Promise<string | undefined> {
  return session.inBackground(async (wanted) => {
    const tab = (await chrome.tabs.query({})).find((each) => each.url === wanted);
    return tab && chrome.action.getBadgeText({ tabId: tab.id });
  }, url);
}
