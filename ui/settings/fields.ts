import type { SettingName, Settings } from '../../core/settings.ts';
import { MODE_WORDS, PROFILE_WORDS } from './words.ts';

export const SECTIONS = [
  'Reading',
  'Sites',
  'Approvals',
  'Gateways and memory',
  'Delegation',
  'Rules and engines',
  'History',
] as const;

export type Choices<Value extends string = string> = Record<Value, [name: string, meaning?: string]>;
export type Typed =
  { kind: 'number'; unit?: string } | { kind: 'percent' | 'hosts' | 'address' | 'code'; example?: string };
export type Control = Typed | { kind: 'switch' | 'rules' } | { kind: 'choice'; choices: Choices };

export type Field = Control & {
  section: (typeof SECTIONS)[number];
  label: string;
  /** What the setting does. */
  help: string;
};

function choice<Name extends SettingName>(choices: Choices<Extract<Settings[Name], string>>): Control {
  return { kind: 'choice', choices };
}

/** In the page's order. A setting without a field does not compile. */
export const FIELDS: Record<SettingName, Field> = {
  profile: {
    section: 'Reading',
    label: 'Strictness profile',
    help: 'Decides which unseen text is withheld from the agent.',
    ...choice<'profile'>(PROFILE_WORDS),
  },
  outsidePosture: {
    section: 'Reading',
    label: 'Posture for outside content',
    help: 'The least verdict of any page, file or tool result.',
    ...choice<'outsidePosture'>({
      trusted: ['Trusted', 'Unless something is found in it.'],
      caution: ['Caution', 'Nothing counts as a trusted source, so more actions wait for you.'],
    }),
  },
  stealthPosture: {
    section: 'Reading',
    label: 'Posture for stealth fetches',
    help: 'The least verdict of content from a server that disguises its requests.',
    ...choice<'stealthPosture'>({
      caution: ['Caution', 'The agent reads it, and actions need more evidence.'],
      suspicious: ['Suspicious', 'The agent reads it, and the task is tainted.'],
      blocked: ['Blocked', 'None of it reaches the agent.'],
    }),
  },
  gapThreshold: {
    section: 'Reading',
    kind: 'percent',
    label: 'Gap threshold',
    help: 'A page needs caution when more than this share of its prose is camouflaged.',
  },
  detector: {
    section: 'Reading',
    kind: 'switch',
    label: 'Detector',
    help: 'Flags text that instructs an agent. Camouflaged prose is withheld without it too.',
  },
  readImages: {
    section: 'Reading',
    kind: 'switch',
    label: 'Read every page’s images',
    help: 'Finds text in them on this computer, in a second or more for each.',
  },
  blockSuspiciousResults: {
    section: 'Reading',
    kind: 'switch',
    label: 'Block suspicious results',
    help: 'Keeps the whole of a suspicious tool result from the agent.',
  },
  allowedHosts: {
    section: 'Sites',
    kind: 'hosts',
    label: 'Always allowed',
    help: 'These hosts count as named by you in every task. Findings on them still count.',
    example: 'example.com, https://shop.example.org/cart',
  },
  deniedHosts: {
    section: 'Sites',
    kind: 'hosts',
    label: 'Always denied',
    help: 'Nothing may reach these hosts or their subdomains. The default workspace’s list holds in every workspace.',
    example: '*.example.net',
  },
  pausedSites: {
    section: 'Sites',
    kind: 'hosts',
    label: 'Paused sites',
    help: 'Pages on exactly these hosts are checked, but have nothing withheld.',
  },
  approvalTimeout: {
    section: 'Approvals',
    label: 'When nobody answers',
    help: 'What happens to a held action. Nothing is ever approved by waiting.',
    ...choice<'approvalTimeout'>(MODE_WORDS),
  },
  approvalTimeoutSeconds: {
    section: 'Approvals',
    kind: 'number',
    unit: 'seconds',
    label: 'Time-out',
    help: 'How long a held action waits for you.',
  },
  taintLapseMinutes: {
    section: 'Approvals',
    kind: 'number',
    unit: 'minutes',
    label: 'Time until an alarm lapses',
    help: 'Outside a started task, actions are held this long after the last suspicious page was closed.',
  },
  stopOnChangedTool: {
    section: 'Gateways and memory',
    kind: 'switch',
    label: 'Stop if a tool has changed',
    help: 'A changed definition stops the gateway’s start, instead of switching that tool off.',
  },
  secure_execution: {
    section: 'Gateways and memory',
    kind: 'switch',
    label: 'Tools only through plans',
    help: 'A gateway’s agent must use run_plan, which tracks where each value came from.',
  },
  memoryPromotion: {
    section: 'Gateways and memory',
    label: 'Memory promotion',
    help: 'Which memories an agent may make lasting without asking you.',
    ...choice<'memoryPromotion'>({
      always_ask: ['None'],
      verified: ['Verified ones'],
      verified_or_derived: ['Verified and derived ones'],
    }),
  },
  agentJudges: {
    section: 'Delegation',
    kind: 'switch',
    label: 'Agents may judge',
    help: 'Lets an agent, and not only you, release a child task’s result.',
  },
  maxDelegationDepth: {
    section: 'Delegation',
    kind: 'number',
    unit: 'levels',
    label: 'Depth of delegation',
    help: 'A run stops if its child tasks nest deeper than this.',
  },
  maxTeamSize: {
    section: 'Delegation',
    kind: 'number',
    unit: 'tasks',
    label: 'Size of a team',
    help: 'A run stops if a team grows beyond this.',
  },
  maxCallsPerTask: {
    section: 'Delegation',
    kind: 'number',
    unit: 'calls',
    label: 'Calls in a task',
    help: 'A run stops if a task makes more tool calls than this.',
  },
  maxCallsPerDay: {
    section: 'Delegation',
    kind: 'number',
    unit: 'calls',
    label: 'Calls in a day',
    help: 'A run stops once a day has had more tool calls than this.',
  },
  maxRepeats: {
    section: 'Delegation',
    kind: 'number',
    unit: 'times',
    label: 'Repeats of a call',
    help: 'A run stops if it makes the same call more often than this.',
  },
  disabledRules: {
    section: 'Rules and engines',
    kind: 'rules',
    label: 'Rules',
    help: 'Each ticked rule denies an action, or holds it for you.',
  },
  policy: {
    section: 'Rules and engines',
    kind: 'code',
    label: 'Tool policy',
    help: 'JSON that names the allowed and protected values of each tool’s routing parameters.',
    example: '{ "tools": { "send_message": { "routing": {\n  "to": { "allowed": ["*@example.com"] } } } } }',
  },
  cedar: {
    section: 'Rules and engines',
    kind: 'code',
    label: 'Cedar policies',
    help: 'Evaluated in this browser. They can hold or deny more than Sightline does, and never less.',
    example: '@reason("Agents buy nothing.")\nforbid (principal, action == Action::"spend", resource);',
  },
  opa: {
    section: 'Rules and engines',
    kind: 'address',
    label: 'Open Policy Agent rule',
    help: 'This server is sent every action, your own browsing included. While it is down, all are denied.',
    example: 'http://127.0.0.1:8181/v1/data/sightline/verdict',
  },
  retentionDays: {
    section: 'History',
    kind: 'number',
    unit: 'days',
    label: 'Keep history for',
    help: 'Older history is deleted, unless an open task, an approval or a memory rests on it.',
  },
  retentionRecords: {
    section: 'History',
    kind: 'number',
    unit: 'records',
    label: 'Keep at most',
    help: 'Beyond this many of one kind, the oldest are deleted first.',
  },
  otlpEndpoint: {
    section: 'History',
    kind: 'address',
    label: 'OpenTelemetry collector',
    help: 'Audit events, without page text, are sent to this address. If it is empty, nothing is sent.',
    example: 'https://collector.example.com:4318',
  },
};
