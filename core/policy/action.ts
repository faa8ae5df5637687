/** What an action does. `read` covers opening an address, following a link and searching. */
export const EFFECTS = ['read', 'write', 'spend', 'delete', 'credentials', 'download', 'delegate', 'promote'] as const;
export type Effect = (typeof EFFECTS)[number];

export interface Field {
  name: string;
  value: string;
  /** A routing value says where something goes. Content may quote anything. */
  role: 'routing' | 'content';
  /** Set for a password field. Its value is never shown or stored. */
  isSecret?: boolean;
}

/** A click, a request, a tool call, a promotion and a delegation all become this. */
export interface Action {
  channel: 'page' | 'tool';
  effect: Effect;
  /** How it is sent, such as `form` or `fetch`, or the tool's name. */
  via: string;
  /** The HTTP method. Empty for a tool. */
  method: string;
  /** The address that it goes to. Empty for a tool call that has none. */
  destination: string;
  /** The origin of the acting page, or the name of the tool's service. Empty for a typed address. */
  from: string;
  /** `page` is what a page does on its own, and `link` a link followed as the page gave it. */
  actor: 'agent' | 'page' | 'link';
  /** What is sent besides the address. */
  fields: Field[];
  /** Set when some of what is sent could not be read. */
  isOpaque?: boolean;
  /** For a delegation: whether the other agent is outside this machine. */
  isRemote?: boolean;
}

export const isWrite = ({ effect }: Action): boolean => effect !== 'read' && effect !== 'download';
export const isHighImpact = ({ effect }: Action): boolean =>
  effect === 'spend' || effect === 'delete' || effect === 'credentials' || effect === 'download';
