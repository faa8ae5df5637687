import * as v from 'valibot';

/** A screenshot or a file's contents travels as one message. */
export const MAX_MESSAGE_BYTES = 256 * 1024 * 1024;
export const BROWSER_CLOSED = 'The browser has closed. Restart the gateway to open it again.';

export const HostOptionsSchema = v.object({ profile: v.string(), headless: v.boolean(), args: v.array(v.string()) });
export type HostOptions = v.InferOutput<typeof HostOptionsSchema>;

export const HostAddressSchema = v.pipe(v.string(), v.parseJson(), v.object({ path: v.string(), token: v.string() }));
export type HostAddress = v.InferOutput<typeof HostAddressSchema>;

/** The host's first message, sent once the browser has started or failed to. */
export const GreetingSchema = v.pipe(
  v.string(),
  v.parseJson(),
  v.union([v.object({ error: v.string() }), v.object({ hasWindow: v.boolean() })]),
);
export type Greeting = v.InferOutput<typeof GreetingSchema>;

export const CALLS_PATH = '/calls';
/** Followed by the run's task id. */
export const TABS_PATH = '/tabs/';
