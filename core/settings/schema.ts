import * as v from 'valibot';
import { RULE_NAMES } from '../model/decision.ts';
import { PolicyTextSchema } from '../model/policy-sources.ts';
import { PROFILES } from '../model/shield.ts';

const GAP_RANGE = 'Enter a share between 0% and 100%.';
const MAX_PAUSED_SITES = 1000;
/** No wildcard, port or path, since a site becomes part of a match pattern. */
export const HOST_NAME = /^(?:[a-z\d_-]+(?:\.[a-z\d_-]+)*\.?|\[[\da-f:]+\])$/;

const MAX_LISTED_HOSTS = 1000;
const MINUTES_RANGE = 'Enter between 0.1 and 10,080 minutes.';
const SECONDS_RANGE = 'Enter between 1 and 86,400 seconds.';

export const HostsSchema = v.pipe(
  v.array(v.pipe(v.string(), v.maxLength(254), v.regex(HOST_NAME, 'A host name is in lower case, with no path.'))),
  v.maxLength(MAX_LISTED_HOSTS, `At most ${MAX_LISTED_HOSTS} hosts can be listed.`),
);

const SwitchSchema = v.boolean('Write true or false.');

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

/** The least verdicts that can be chosen, from the loosest to the strictest. */
export const OUTSIDE_POSTURES = ['trusted', 'caution'] as const;
export const STEALTH_POSTURES = ['caution', 'suspicious', 'blocked'] as const;

export const SettingsSchema = v.object({
  /** The share of camouflaged prose, 0 to 1, above which a page needs caution. */
  gapThreshold: v.pipe(v.number(GAP_RANGE), v.minValue(0, GAP_RANGE), v.maxValue(1, GAP_RANGE)),
  profile: v.picklist(PROFILES, 'Choose relaxed, standard or strict.'),
  outsidePosture: v.picklist(OUTSIDE_POSTURES, 'Choose trusted or caution.'),
  stealthPosture: v.picklist(STEALTH_POSTURES, 'Choose caution, suspicious or blocked.'),
  /** Without the detector nothing is flagged, and layout alone decides what is withheld. */
  detector: SwitchSchema,
  /** Whether a page's images are read by OCR without being asked for. */
  readImages: SwitchSchema,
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
  blockSuspiciousResults: SwitchSchema,
  disabledRules: v.array(v.picklist(RULE_NAMES, 'That is not the name of a rule.')),
  /** How long an ambient task stays tainted after its last suspicious page was closed. */
  taintLapseMinutes: v.pipe(v.number(MINUTES_RANGE), v.minValue(0.1, MINUTES_RANGE), v.maxValue(10_080, MINUTES_RANGE)),
  /** A fronted tool whose definition has changed stops the gateway's start, instead of being off. */
  stopOnChangedTool: SwitchSchema,
  /** Makes `run_plan` the only way to a gateway's fronted tools. */
  secure_execution: SwitchSchema,
  memoryPromotion: v.picklist(PROMOTION_POLICIES, 'Choose always_ask, verified or verified_or_derived.'),
  /** A team's tool policy, Cedar policies and OPA address. Each is empty if there is none. */
  policy: PolicyTextSchema,
  cedar: PolicyTextSchema,
  opa: PolicyTextSchema,
  /** Whether an agent, and not only the operator, may judge a child task's result. */
  agentJudges: SwitchSchema,
  /** Reaching one of these caps stops a gateway's run. */
  maxDelegationDepth: CapSchema,
  maxTeamSize: CapSchema,
  maxCallsPerTask: CapSchema,
  maxCallsPerDay: CapSchema,
  maxRepeats: CapSchema,
  /** What happens to a request that nobody answers. Nothing is ever approved by waiting. */
  approvalTimeout: v.picklist(TIMEOUT_MODES, 'Choose wait, deny, by_tier or remind_then_deny.'),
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
  outsidePosture: 'trusted',
  stealthPosture: 'caution',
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

export type SettingName = keyof Settings;

/** Set once for the whole browser, in its own workspace. */
export const BROWSER_WIDE: readonly SettingName[] = [
  'taintLapseMinutes',
  'retentionDays',
  'retentionRecords',
  'otlpEndpoint',
];
