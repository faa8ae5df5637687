import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { RiskySite } from '../../core/dashboard/views.ts';
import { isListed } from '../../core/hosts.ts';
import { ask } from '../../ui/background.ts';
import { UntrustedText } from '../../ui/untrusted-text.tsx';
import { useLive } from '../../ui/use-live.ts';
import { Paged } from './paged.tsx';
import { Badge, Choice, Deeds, Empty, When } from './parts.tsx';

const GROUPS = [
  ['domain', 'Domain'],
  ['origin', 'Origin'],
] as const;

export function SitesPage(): VNode {
  const [group, setGroup] = useState<'domain' | 'origin'>('domain');
  const { value: settings } = useLive('settings', () => ask('settings.get', {}));
  return (
    <>
      <div class="toolbar">
        <Choice label="Group by" value={group} choose={setGroup} options={GROUPS} />
      </div>
      <Paged
        key={group}
        load={(before) => ask('dashboard.sites', { group, before })}
        empty={<Empty title="No site has served a trap">Those that do are ranked here.</Empty>}
      >
        {(sites) => (
          <table class="sites">
            <thead>
              <tr>
                {['Site', 'Hits', 'Last hit', 'Access'].map((name) => (
                  <th key={name} scope="col">
                    {name}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>{sites.map((site) => siteRow(site, settings?.deniedHosts ?? []))}</tbody>
          </table>
        )}
      </Paged>
    </>
  );
}

function siteRow({ name, hits, lastAt, host }: RiskySite, deniedHosts: string[]): VNode {
  return (
    <tr key={name}>
      <th scope="row">
        <a href={`#/detections/${encodeURIComponent(name)}`}>
          <UntrustedText text={name} />
        </a>
      </th>
      <td>{hits.toLocaleString()}</td>
      <td>
        <When at={lastAt} />
      </td>
      <td>
        {host &&
          (isListed(host, deniedHosts) ? (
            <Badge tone="blocked">Denied</Badge>
          ) : (
            <Deeds deeds={{ 'Deny this host': () => deny(host) }} />
          ))}
      </td>
    </tr>
  );
}

async function deny(host: string): Promise<void> {
  const { deniedHosts } = await ask('settings.get', {});
  await ask('settings.change', { deniedHosts: [...deniedHosts, host] });
}
