import browser from 'webextension-polyfill';
import { type Managed, readManaged, UNMANAGED } from '../../../../core/settings/managed.ts';
import { checkPolicies } from '../../../decisions/engines/check.ts';

/** How Firefox says that no organisation has set anything. */
const NO_POLICY = /manifest not found/i;

export async function readManagedStorage(): Promise<Managed> {
  try {
    return await withoutBrokenPolicies(readManaged(await browser.storage.managed.get(null)));
  } catch (error) {
    const { message } = error as Error;
    return NO_POLICY.test(message) ? UNMANAGED : { ...UNMANAGED, problems: [`It could not be read: ${message}`] };
  }
}

async function withoutBrokenPolicies(managed: Managed): Promise<Managed> {
  for (const name of ['policy', 'cedar', 'opa'] as const) {
    await checkPolicies({ [name]: managed.values[name] }).catch(({ message }: Error) => {
      delete managed.values[name];
      managed.problems.push(`${name}: ${message}`);
    });
  }
  return managed;
}
