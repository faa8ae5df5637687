import * as v from 'valibot';
import { FETCH_MODES } from './record.ts';

const name = v.pipe(v.string(), v.minLength(1), v.maxLength(200));

/** What a configuration may say about a server, under its `sightline` key. Whatever it leaves out, the profile says. */
export const DeclarationSchema = v.strictObject({
  /** The name of a shipped profile, where the command line does not reveal it. */
  profile: v.optional(name),
  /** Its results can hold text that strangers wrote. */
  publicSource: v.optional(v.boolean()),
  /** Its results are private data. */
  secretData: v.optional(v.boolean()),
  /** What is written to it can reach strangers. */
  publicSink: v.optional(v.boolean()),
  /** Its writes spend, delete or cannot be undone. */
  dangerousWrites: v.optional(v.boolean()),
  fetchMode: v.optional(v.picklist(FETCH_MODES)),
  /** Every one of its tools runs something on the host. */
  script: v.optional(v.boolean()),
  /** Tools that only read, beyond those that the profile or their names mark so. */
  readOnlyTools: v.optional(v.array(name)),
  /** For each tool, further parameters that say where something goes. */
  routing: v.optional(v.record(name, v.array(name))),
});
export type Declaration = v.InferOutput<typeof DeclarationSchema>;

/** One server that a gateway fronts. */
export const ServiceSchema = v.object({
  name,
  /** Its command line or address, with secrets masked. A profile is recognised by it, and pins are kept under it. */
  launch: v.pipe(v.string(), v.maxLength(2000)),
  /** Set only for the Playwright server that the gateway itself runs, on a browser where Sightline gates the pages. */
  isOwnBrowser: v.optional(v.boolean()),
  /** Set in a child task for a server that its parent does not have. */
  isForeign: v.optional(v.boolean()),
  declared: DeclarationSchema,
});
export type Service = v.InferOutput<typeof ServiceSchema>;
