import type { Action } from '../model/action.ts';
import type { Carried, Trace } from '../model/trace.ts';
import { siteOfAddress } from '../sites.ts';
import { carriedBy, privateDataIn } from './carried.ts';
import { decodingsOf } from './decodings.ts';
import { destinationsOf } from './destinations.ts';
import type { Provenance } from './provenance.ts';
import { traceToolCall } from './trace-tool.ts';

export function traceAction(index: Provenance, action: Action, allowedHosts: readonly string[] = []): Trace {
  if (action.tool) return traceToolCall(index, action, allowedHosts);
  return { destinations: destinationsOf(index, action, allowedHosts), carried: carriedBy(index, action) };
}

/** The private data of other sites in a text that is entered at `address`. */
export function traceText(index: Provenance, address: string, text: string): Carried[] {
  return privateDataIn(index, '', decodingsOf(text), [siteOfAddress(address)]);
}
