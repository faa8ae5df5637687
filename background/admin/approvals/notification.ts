import browser from 'webextension-polyfill';
import type { ApprovalRequest } from '../../../core/model/request.ts';

export const NOTIFICATION_ID = 'approvals';

/** One notification stands for the whole queue. It has no button, and names nothing from a private window. */
export async function notify(request: ApprovalRequest, isReminder: boolean): Promise<void> {
  await browser.notifications.create(NOTIFICATION_ID, {
    type: 'basic',
    iconUrl: browser.runtime.getURL('icons/128.png'),
    title: isReminder ? 'An action still waits, and will be denied' : 'An action waits for you',
    message: `${request.isPrivate ? '' : `${request.summary}. `}Open Sightline from the toolbar to review it.`,
  });
}

export async function clearNotification(): Promise<void> {
  await browser.notifications.clear(NOTIFICATION_ID);
}
