import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import browser from 'webextension-polyfill';
import { Refusal } from '../../ui/refusal.tsx';
import { useAttempt } from '../../ui/use-attempt.ts';

const ALL_SITES = { origins: ['<all_urls>'] };

async function request(): Promise<void> {
  if (!(await browser.permissions.request(ALL_SITES)))
    throw new Error('Access was not given, so pages stay unchecked.');
}

export function SiteAccess(): VNode {
  const [hasAccess, setAccess] = useState<boolean>();
  const { attempt, refusal } = useAttempt();
  useEffect(() => {
    const look = (): void => void browser.permissions.contains(ALL_SITES).then(setAccess);
    const events = [browser.permissions.onAdded, browser.permissions.onRemoved];
    look();
    for (const event of events) event.addListener(look);
    return () => {
      for (const event of events) event.removeListener(look);
    };
  }, []);

  return (
    <div class="panel" data-tone={hasAccess === false ? 'caution' : 'trusted'}>
      <p role="status">
        {hasAccess && 'Sightline has the permissions that it needs.'}
        {hasAccess === false && 'Sightline cannot check pages until you give it access to all sites.'}
      </p>
      {hasAccess === false && (
        <button type="button" class="primary" onClick={() => attempt(request())}>
          Give access
        </button>
      )}
      <Refusal text={refusal} />
    </div>
  );
}
