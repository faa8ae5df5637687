import type { RiskTier } from '../model/decision.ts';
import type { ApprovalRequest } from '../model/request.ts';
import type { Settings } from '../settings.ts';

type Deadlines = Pick<ApprovalRequest, 'remindAt' | 'expiresAt'>;
type TimeoutSettings = Pick<Settings, 'approvalTimeout' | 'approvalTimeoutSeconds'>;

/** The riskier a request, the sooner it is denied. */
const TIER_FACTORS: Record<RiskTier, number> = { low: 4, medium: 1, high: 0.5 };

/** `askerSeconds` is how long the asker is willing to wait. It can only bring the denial forward. */
export function deadlinesOf(settings: TimeoutSettings, tier: RiskTier, now: number, askerSeconds?: number): Deadlines {
  const deadlines = bySettings(settings, tier, now);
  if (askerSeconds === undefined) return deadlines;
  return { ...deadlines, expiresAt: Math.min(deadlines.expiresAt ?? Infinity, now + askerSeconds * 1000) };
}

function bySettings(settings: TimeoutSettings, tier: RiskTier, now: number): Deadlines {
  const period = settings.approvalTimeoutSeconds * 1000;
  switch (settings.approvalTimeout) {
    case 'wait':
      return {};
    case 'deny':
      return { expiresAt: now + period };
    case 'by_tier':
      return { expiresAt: now + period * TIER_FACTORS[tier] };
    case 'remind_then_deny':
      return { remindAt: now + period, expiresAt: now + 2 * period };
  }
}
