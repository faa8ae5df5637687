import { isCalledByThePage } from '../hooks/caller.ts';
import { ask } from '../hooks/line.ts';
import { LINE } from '../hooks/signals.ts';
import { wrapConstructor } from '../hooks/wrap.ts';

let isHooked = false;

/** The content script fills in a form's withheld values, and needs to know when it is the page that lists them. */
export function announceListings(): void {
  if (isHooked) return;
  isHooked = true;
  wrapConstructor('FormData', ([form], proceed) => {
    if (form && isCalledByThePage()) ask(LINE.listing);
    return proceed();
  });
}
