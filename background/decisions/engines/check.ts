import type { PolicySources } from '../../../core/model/policy-sources.ts';
import { opaAddress } from '../../../core/policy/team/opa.ts';
import { parseToolPolicy } from '../../../core/policy/team/tool-file.ts';
import { checkCedar } from './cedar-engine.ts';

/** Rejects, saying where, if a policy does not parse. */
export async function checkPolicies({ policy, cedar, opa }: PolicySources): Promise<void> {
  if (policy) parseToolPolicy(policy);
  if (opa) opaAddress(opa);
  if (cedar) await checkCedar(cedar);
}
