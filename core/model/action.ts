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
  /** What a tool's routing parameter asks for. A `party` is any recipient. */
  aim?: 'address' | 'path' | 'name' | 'party';
  /** The network address that the value is, as a client would request it. */
  address?: string;
  /** Other ways in which the user may have written the same routing value. */
  spellings?: string[];
  /** Set for what only steers the tool, and reaches nobody. */
  isUnsent?: boolean;
}

/** What is known of a tool call beyond its values. */
export interface ToolFacts {
  isPublicSink: boolean;
  /** Set for a write to a service whose writes cannot be undone. */
  isDangerous?: boolean;
  /** Set for a command that can go beyond its routing values, to a host that the user did not name. */
  reachesStrangers?: boolean;
  /** Set on the browser whose pages Sightline gates. */
  isOwnBrowser?: boolean;
  /** Set when its values are entered in an open page. */
  isInPage?: boolean;
  /** Set when it would open a file, a script or a page of the browser itself. */
  isOffWeb?: boolean;
  /** What the checks of a host-mutating call found, in Sightline's words. */
  concerns: string[];
}

/** One value of a tool's definition that was added, removed or changed. */
export interface Difference {
  name: string;
  before?: string | undefined;
  after?: string | undefined;
}

/** What is known of a text that would become a lasting memory. */
export interface PromotionFacts {
  trustLane: 'verified' | 'derived' | 'observed';
  isTainted: boolean;
  isContradicted: boolean;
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
  /** Set when it would write a text from which Sightline cut something that it cannot put back. */
  losesText?: boolean;
  /** For a delegation: whether the other agent is outside this machine. */
  isRemote?: boolean;
  /** Set when the action is to hand this child task's result to its parent. */
  resultOf?: string;
  tool?: ToolFacts;
  promotion?: PromotionFacts;
  /** Set when the action is to use a tool whose definition has changed. */
  toolChange?: Difference[];
}

/** An action of one of Sightline's own tools, which goes to no address. */
export function ownAction(via: string, effect: Effect, more: Partial<Action> = {}): Action {
  return {
    channel: 'tool',
    effect,
    via,
    method: '',
    destination: '',
    from: 'sightline',
    actor: 'agent',
    fields: [],
    ...more,
  };
}

export const isWrite = ({ effect }: Action): boolean => effect !== 'read' && effect !== 'download';
export const isHighImpact = ({ effect, tool }: Action): boolean =>
  tool?.isDangerous === true ||
  effect === 'spend' ||
  effect === 'delete' ||
  effect === 'credentials' ||
  effect === 'download';
