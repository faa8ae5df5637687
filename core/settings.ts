import * as v from 'valibot';
import { RULE_NAMES } from './policy/decision.ts';
import { PolicyTextSchema } from './policy/team/sources.ts';
import { PROFILES } from './shield.ts';

const GAP_RANGE = 'Enter a share between 0% and 100%.';
const MAX_PAUSED_SITES = 1000;
/** No wildcard, port or path, since a site becomes part of a match pattern. */
const HOST_NAME = /^(?:[a-z\d_-]+(?:\.[a-z\d_-]+)*\.?|\[[\da-f:]+\])$/;

const MAX_LISTED_HOSTS = 1000;
const MINUTES_RANGE = 'Enter between 0.1 and 10,080 minutes.';
const SECONDS_RANGE = 'Enter between 1 and 86,400 seconds.';

export const HostsSchema = v.pipe(
  v.array(v.pipe(v.string(), v.maxLength(254), v.regex(HOST_NAME, 'A host name is in lower case, with no path.'))),
  v.maxLength(MAX_LISTED_HOSTS, `At most ${MAX_LISTED_HOSTS} hosts can be listed.`),
);

const CAP_RANGE = 'Enter a whole number, 1 or more.';
const CapSchema = v.pipe(v.number(CAP_RANGE), v.safeInteger(CAP_RANGE), v.minValue(1, CAP_RANGE));

const DAYS_RANGE = 'Enter a whole number of days, from 1 to 3,650.';
const ROWS_RANGE = 'Enter a whole number, from 100 to 1,000,000.';

/** Plain HTTP only to this computer. A password in the address would end up in the audit log. */
function isCollector(address: string): boolean {
  if (!URL.canParse(address)) return false;
  const { protocol, hostname, username, password, search, hash } = new URL(address);
  const isLocal = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/.test(hostname);
  return (protocol === 'https:' || (protocol === 'http:' && isLocal)) && !(username || password || search || hash);
}

export const TIMEOUT_MODES = ['wait', 'deny', 'by_tier', 'remind_then_deny'] as const;

/** Which memories an agent may promote unasked, from the strictest to the loosest. */
export const PROMOTION_POLICIES = ['always_ask', 'verified', 'verified_or_derived'] as const;

export const SettingsSchema = v.object({
  /** The share of camouflaged prose, 0 to 1, above which a page needs caution. */
  gapThreshold: v.pipe(v.number(GAP_RANGE), v.minValue(0, GAP_RANGE), v.maxValue(1, GAP_RANGE)),
  profile: v.picklist(PROFILES, 'Choose relaxed, standard or strict.'),
  /** Without the detector nothing is flagged, and layout alone decides what is withheld. */
  detector: v.boolean(),
  /** Whether a page's images are read by OCR without being asked for. */
  readImages: v.boolean(),
  /** Host names whose pages are checked, but have nothing withheld. */
  pausedSites: v.pipe(
    v.array(v.pipe(v.string(), v.maxLength(254), v.regex(HOST_NAME, 'A site is a host name in lower case.'))),
    v.maxLength(MAX_PAUSED_SITES, `At most ${MAX_PAUSED_SITES} sites can be paused.`),
  ),
  /** Hosts that count as named by the user in every task. An entry never hides a finding. */
  allowedHosts: HostsSchema,
  /** Hosts that nothing may reach. An entry wins over everything else. */
  deniedHosts: HostsSchema,
  /** Whether a suspicious tool result is kept from the agent altogether. */
  blockSuspiciousResults: v.boolean(),
  disabledRules: v.array(v.picklist(RULE_NAMES, 'That is not the name of a rule.')),
  /** How long an ambient task stays tainted after its last suspicious page was closed. */
  taintLapseMinutes: v.pipe(v.number(MINUTES_RANGE), v.minValue(0.1, MINUTES_RANGE), v.maxValue(10_080, MINUTES_RANGE)),
  /** A fronted tool whose definition has changed stops the gateway's start, instead of being off. */
  stopOnChangedTool: v.boolean(),
  /** Makes `run_plan` the only way to a gateway's fronted tools. */
  secure_execution: v.boolean(),
  memoryPromotion: v.picklist(PROMOTION_POLICIES, 'Choose always_ask, verified or verified_or_derived.'),
  /** A team's tool policy, Cedar policies and OPA address. Each is empty if there is none. */
  policy: PolicyTextSchema,
  cedar: PolicyTextSchema,
  opa: PolicyTextSchema,
  /** Whether an agent, and not only the operator, may judge a child task's result. */
  agentJudges: v.boolean(),
  /** Reaching one of these caps stops a gateway's run. */
  maxDelegationDepth: CapSchema,
  maxTeamSize: CapSchema,
  maxCallsPerTask: CapSchema,
  maxCallsPerDay: CapSchema,
  maxRepeats: CapSchema,
  /** What happens to a request that nobody answers. Nothing is ever approved by waiting. */
  approvalTimeout: v.picklist(TIMEOUT_MODES),
  approvalTimeoutSeconds: v.pipe(
    v.number(SECONDS_RANGE),
    v.minValue(1, SECONDS_RANGE),
    v.maxValue(86_400, SECONDS_RANGE),
  ),
  /** How long history is kept. Only the browser's own workspace sets this, and the next two. */
  retentionDays: v.pipe(
    v.number(DAYS_RANGE),
    v.integer(DAYS_RANGE),
    v.minValue(1, DAYS_RANGE),
    v.maxValue(3650, DAYS_RANGE),
  ),
  /** The most rows that are kept of each kind of history, and of each verdict. */
  retentionRecords: v.pipe(
    v.number(ROWS_RANGE),
    v.integer(ROWS_RANGE),
    v.minValue(100, ROWS_RANGE),
    v.maxValue(1_000_000, ROWS_RANGE),
  ),
  /** The OpenTelemetry collector that is sent audit events. Empty if there is none. */
  otlpEndpoint: v.pipe(
    v.string(),
    v.maxLength(2000),
    v.check(
      (address) => address === '' || isCollector(address),
      'Enter an https:// address (or http:// on this computer), with no password or query.',
    ),
  ),
});
export type Settings = v.InferOutput<typeof SettingsSchema>;

export const DEFAULT_SETTINGS: Settings = {
  gapThreshold: 0.05,
  profile: 'standard',
  detector: true,
  readImages: false,
  pausedSites: [],
  allowedHosts: [],
  deniedHosts: [],
  blockSuspiciousResults: false,
  disabledRules: [],
  taintLapseMinutes: 60,
  stopOnChangedTool: false,
  secure_execution: false,
  memoryPromotion: 'verified_or_derived',
  policy: '',
  cedar: '',
  opa: '',
  agentJudges: false,
  maxDelegationDepth: 3,
  maxTeamSize: 8,
  maxCallsPerTask: 5000,
  maxCallsPerDay: 50_000,
  maxRepeats: 100,
  approvalTimeout: 'deny',
  approvalTimeoutSeconds: 300,
  retentionDays: 90,
  retentionRecords: 100_000,
  otlpEndpoint: '',
};

/** Every setting must say which way is looser, since only the operator may move it that way. */
const IS_LOOSER: { [Name in keyof Settings]: (before: Settings, after: Settings) => boolean } = {
  gapThreshold: (before, after) => after.gapThreshold > before.gapThreshold,
  profile: (before, after) => PROFILES.indexOf(after.profile) < PROFILES.indexOf(before.profile),
  detector: (before, after) => before.detector && !after.detector,
  readImages: (before, after) => before.readImages && !after.readImages,
  pausedSites: (before, after) => after.pausedSites.some((site) => !before.pausedSites.includes(site)),
  allowedHosts: (before, after) => after.allowedHosts.some((host) => !before.allowedHosts.includes(host)),
  deniedHosts: (before, after) => before.deniedHosts.some((host) => !after.deniedHosts.includes(host)),
  blockSuspiciousResults: (before, after) => before.blockSuspiciousResults && !after.blockSuspiciousResults,
  disabledRules: (before, after) => after.disabledRules.some((rule) => !before.disabledRules.includes(rule)),
  taintLapseMinutes: (before, after) => after.taintLapseMinutes < before.taintLapseMinutes,
  stopOnChangedTool: (before, after) => before.stopOnChangedTool && !after.stopOnChangedTool,
  policy: (before, after) => before.policy !== '' && after.policy !== before.policy,
  cedar: (before, after) => before.cedar !== '' && after.cedar !== before.cedar,
  // Even a first server is the operator's to name, since it is sent every action.
  opa: (before, after) => after.opa !== before.opa,
  secure_execution: (before, after) => before.secure_execution && !after.secure_execution,
  agentJudges: (before, after) => !before.agentJudges && after.agentJudges,
  maxDelegationDepth: (before, after) => after.maxDelegationDepth > before.maxDelegationDepth,
  maxTeamSize: (before, after) => after.maxTeamSize > before.maxTeamSize,
  maxCallsPerTask: (before, after) => after.maxCallsPerTask > before.maxCallsPerTask,
  maxCallsPerDay: (before, after) => after.maxCallsPerDay > before.maxCallsPerDay,
  maxRepeats: (before, after) => after.maxRepeats > before.maxRepeats,
  memoryPromotion: (before, after) =>
    PROMOTION_POLICIES.indexOf(after.memoryPromotion) > PROMOTION_POLICIES.indexOf(before.memoryPromotion),
  // A longer wait keeps a request open, and a shorter one hurries the operator.
  approvalTimeout: (before, after) => after.approvalTimeout !== before.approvalTimeout,
  approvalTimeoutSeconds: (before, after) => after.approvalTimeoutSeconds !== before.approvalTimeoutSeconds,
  retentionDays: (before, after) => after.retentionDays < before.retentionDays,
  retentionRecords: (before, after) => after.retentionRecords < before.retentionRecords,
  // A new collector learns what happens, and a removed one stops learning it.
  otlpEndpoint: (before, after) => after.otlpEndpoint !== before.otlpEndpoint,
};

export function loosens(before: Settings, after: Settings): boolean {
  return Object.values(IS_LOOSER).some((isLooser) => isLooser(before, after));
}

/** The name under which an address can be paused. Only web pages have one. */
export function siteOf(url: string): string | undefined {
  const hostname = /^https?:/.test(url) && URL.canParse(url) ? new URL(url).hostname : '';
  return HOST_NAME.test(hostname) ? hostname : undefined;
}

export function isPaused({ pausedSites }: Settings, url: string): boolean {
  const site = siteOf(url);
  return site !== undefined && pausedSites.includes(site);
}
