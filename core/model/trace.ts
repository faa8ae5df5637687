import type { LineageStep } from './lineage.ts';

export type ValueKind = 'host' | 'address' | 'email' | 'account' | 'code' | 'name';

/** Where one value that aims an action came from. */
export interface ValueTrace {
  /** The field that holds it. Empty for the action's own destination. */
  field: string;
  value: string;
  kind: ValueKind;
  /** `suspicious` means that it was found only in suspicious text. */
  origin: 'user' | 'visible' | 'suspicious' | 'unknown';
  /** A few of the records that hold it. */
  recordIds: string[];
  /** Independent `trusted` sources that show it, not counting the destination's own site. Counted up to a few. */
  independentSources: number;
}

/** Something in an action that should not travel freely. */
export interface Carried {
  /** The field that holds it. Empty for the action's own destination. */
  field: string;
  /** A secret is known by its shape or its field. Private data was read, or typed, on another site. */
  what: 'secret' | 'private';
  /** In plain words, such as "an e-mail address", "an AWS key" or "a run of text". */
  description: string;
  /** The sites where it was read. */
  sites: string[];
  recordIds: string[];
}

/** The provenance of an action. */
export interface Trace {
  /** The destination, if there is one, and each routing value. */
  destinations: ValueTrace[];
  carried: Carried[];
  /** Known only in a plan: a field that says where the call goes, and holds untrusted data. */
  steeredField?: string;
  /** In a plan: the ancestry of that field, or else of all the untrusted arguments. */
  lineage?: LineageStep[];
}
