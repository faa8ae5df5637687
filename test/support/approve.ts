import type { RequestView } from '../../core/approvals/view.ts';
import type { Session } from './launch.ts';
import type { Popup } from './popup.ts';
import * as wait from './wait.ts';

/** Approves the oldest pending request as a person would, in the real popup, and returns it. Waits for one. */
export function approve(session: Session): Promise<RequestView> {
  return answer(session, async (popup, request) => {
    if (request.isLowTrust) await popup.click('Show evidence');
    await popup.click('Approve');
  });
}

/** Denies the oldest pending request in the real popup, and returns it. Waits for one. */
export function deny(session: Session): Promise<RequestView> {
  return answer(session, (popup) => popup.click('Deny'));
}

async function answer(
  session: Session,
  press: (popup: Popup, request: RequestView) => Promise<void>,
): Promise<RequestView> {
  const patience = { timeout: 20_000 };
  const popup = await session.popup();
  const pending = (): Promise<RequestView[]> => popup.ask('approvals.list', {});
  try {
    const request = await wait.waitUntil(async () => (await pending())[0], patience);
    await wait.waitUntil(async () => (await popup.text()).includes(request.summary), patience);
    await press(popup, request);
    // An approved navigation can close the popup.
    await wait.waitUntil(async () => !(await pending().catch(() => [])).some(({ id }) => id === request.id), patience);
    return request;
  } finally {
    await popup.close();
  }
}
