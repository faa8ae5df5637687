import { EARLY_FLAGS, type ShieldOrder } from '../../core/model/shield.ts';

let told: ShieldOrder | undefined;

// An element's id also makes a global, so only `true` counts.
const isSet = (flag: string): boolean => (globalThis as Record<string, unknown>)[flag] === true;

export function currentOrder(): ShieldOrder {
  if (told) return told;
  const profile = isSet(EARLY_FLAGS.relaxed) ? 'relaxed' : isSet(EARLY_FLAGS.strict) ? 'strict' : 'standard';
  return { profile, detector: !isSet(EARLY_FLAGS.noDetector) };
}

export const hasOrder = (): boolean => told !== undefined;

/** Returns whether the order differs from the last one that the background gave. */
export function receiveOrder(order: ShieldOrder): boolean {
  const isNew =
    told?.profile !== order.profile ||
    told.detector !== order.detector ||
    told.pausesNavigations !== order.pausesNavigations;
  told = order;
  return isNew;
}
