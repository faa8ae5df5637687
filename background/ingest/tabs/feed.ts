import { lastingVerdict } from '../../../core/assessment/verdict.ts';
import { hostOf } from '../../../core/hosts.ts';
import { type ContentRecord, isTrap } from '../../../core/model/record.ts';
import { isTainted } from '../../../core/model/task.ts';
import type { EntrySource, Privacy } from '../../../core/provenance/entry.ts';
import { saysSignedIn } from '../../../core/provenance/personal.ts';
import { type Examined, textsOf } from '../../../core/provenance/standing.ts';
import type { Value } from '../../../core/provenance/values.ts';
import { siteOfAddress } from '../../../core/sites.ts';
import { settingsOf } from '../../storage/workspaces.ts';
import { notePageShown } from '../../tasks/open-pages.ts';
import { saveSoon } from '../../tasks/persistence.ts';
import { noteSeen } from '../../tasks/reading.ts';
import type { TaskState } from '../../tasks/state.ts';
import { noticeChanges, recordEvent, stateOf, taskForTab, tellPrivateValues, waitFor } from '../../tasks/tasks.ts';
import { noteUnseen } from '../../tasks/unseen.ts';
import type { Page } from './page.ts';
import { privacyOf } from './privacy.ts';

const MAX_UNTOLD_VALUES = 2000;

export interface FrameReading {
  url: string;
  topUrl: string;
  isTop: boolean;
  examined: Examined[];
}

/** One site's part in an open page. It lives only in memory, and only as long as the page. */
interface Share {
  /** In the clear, in case the page turns out to be private. */
  untold: Value[];
  isChecking: boolean;
}

const shares = new WeakMap<Page, Map<string, Share>>();

/** Runs before a report is answered, so that a trap in it has tainted the task by then. */
export function feedReport(tabId: number, page: Page, reading: FrameReading): void {
  const state = stateOf(taskForTab(tabId).taskId);
  const { isTop, examined } = reading;
  const url = ownerOf(reading);
  const source: EntrySource = { recordId: page.recordId, site: siteOfAddress(url), isEphemeral: page.isPrivate };
  const texts = examined.flatMap(textsOf);
  const values = state.index.add(source, texts);
  noteUnseen(state, examined);
  noteSeen(state, { ...source, verdict: 'caution', sent: url.replace(/^[^/]*\/\/[^/]*/, '') }, texts);
  // A page chooses its frames, so a frame's host does not count as opened.
  if (isTop) state.index.noteOpened(source, url);
  feedRecord(tabId, page.record(settingsOf(state.task)), page.isPrivate).catch(console.error);

  const share = shareOf(page, source.site);
  share.untold = [...share.untold, ...values].slice(-MAX_UNTOLD_VALUES);
  const settle = (privacy: Privacy): void => settlePrivacy(state, source, share, privacy);
  if (texts.some(({ text }) => saysSignedIn(text))) settle('private');
  else if (texts.length > 0 && !share.isChecking) {
    // Asked again with each new text, since signing in need not load a new page.
    share.isChecking = true;
    const checking = privacyOf(tabId, url).then((privacy) => {
      share.isChecking = false;
      settle(privacy);
    });
    waitFor(checking);
  }
  if (isTainted(state.task)) noticeChanges();
}

/** For each new judgement of a page. The task changes at once, and the promise is that of its being stored. */
export function feedRecord(tabId: number, record: ContentRecord, isPrivateWindow: boolean): Promise<void> {
  const { taskId } = taskForTab(tabId);
  const state = stateOf(taskId);
  const verdict = lastingVerdict(record);
  state.index.setJudgement(record.id, record.integrityVerdict, record.contentHash);
  saveSoon(state);
  notePageShown(tabId, isTrap(verdict) ? record.id : undefined);
  const locator = isPrivateWindow ? '' : record.sourceLocator;
  return recordEvent(taskId, { kind: 'read', recordId: record.id, locator, verdict, isPrivate: false });
}

function settlePrivacy(state: TaskState, source: EntrySource, share: Share, privacy: Privacy): void {
  if (state.task.endedAt || state.index.setPrivacy(source, privacy) === 'public') return;
  saveSoon(state);
  tellPrivateValues(state, source.site, share.untold.splice(0));
  const event = { kind: 'read', recordId: source.recordId, locator: '', verdict: 'trusted', isPrivate: true } as const;
  recordEvent(state.task.taskId, event).catch(console.error);
}

/** A frame with no address of its own belongs to the page. */
function ownerOf({ url, topUrl }: FrameReading): string {
  const own = url.replace(/^blob:/, '');
  return hostOf(own) ? own : topUrl;
}

function shareOf(page: Page, site: string): Share {
  const bySite = shares.get(page) ?? new Map<string, Share>();
  const share = bySite.get(site) ?? { untold: [], isChecking: false };
  shares.set(page, bySite.set(site, share));
  return share;
}
