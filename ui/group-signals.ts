import type { RiskSignal } from '../core/model/record.ts';

export interface SignalGroup {
  key: string;
  lead: RiskSignal;
  /** Further signals about the same passage. */
  others: RiskSignal[];
}

/** One group for each finding, in the order of the signals. */
export function groupSignals(signals: readonly RiskSignal[]): SignalGroup[] {
  const groups = new Map<string, SignalGroup>();
  for (const signal of signals) {
    // A frame that starts afresh may give a removed passage's id to another text.
    const key = signal.passageKey ? `${signal.passageKey} ${signal.excerpt}` : signal.reason;
    const group = groups.get(key);
    if (group) group.others.push(signal);
    else groups.set(key, { key, lead: signal, others: [] });
  }
  return [...groups.values()];
}
