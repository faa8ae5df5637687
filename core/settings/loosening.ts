import { PROFILES } from '../model/shield.ts';
import { OUTSIDE_POSTURES, PROMOTION_POLICIES, type Settings, STEALTH_POSTURES } from './schema.ts';

/** Every setting must say which way is looser, since only the operator may move it that way. */
const IS_LOOSER: { [Name in keyof Settings]: (before: Settings, after: Settings) => boolean } = {
  gapThreshold: (before, after) => after.gapThreshold > before.gapThreshold,
  profile: (before, after) => PROFILES.indexOf(after.profile) < PROFILES.indexOf(before.profile),
  outsidePosture: (before, after) =>
    OUTSIDE_POSTURES.indexOf(after.outsidePosture) < OUTSIDE_POSTURES.indexOf(before.outsidePosture),
  stealthPosture: (before, after) =>
    STEALTH_POSTURES.indexOf(after.stealthPosture) < STEALTH_POSTURES.indexOf(before.stealthPosture),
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
