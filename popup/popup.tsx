import type { VNode } from 'preact';
import { Requests } from '../ui/approvals/requests.tsx';
import { Brand } from '../ui/brand.tsx';
import { DoorSettings } from '../ui/door-settings.tsx';
import { GapThreshold } from '../ui/gap-threshold.tsx';
import { HoldingSettings } from '../ui/holding-settings.tsx';
import { RuleSettings } from '../ui/rule-settings.tsx';
import { ShieldSettings } from '../ui/shield-settings.tsx';
import { StorageWarning } from '../ui/storage-warning.tsx';
import { UntrustedText } from '../ui/untrusted-text.tsx';
import { GatewayRuns } from './gateway-runs.tsx';
import { Pairing } from './pairing.tsx';
import { TabReport } from './tab-report.tsx';
import { TaskPanel } from './task-panel.tsx';
import { Unchecked } from './unchecked.tsx';

export function Popup({ tabId, url = '' }: { tabId?: number; url?: string }): VNode {
  return (
    <>
      <header class="masthead">
        <Brand />
        <span class="site">
          <UntrustedText text={/^https?:/.test(url) ? new URL(url).hostname : ''} />
        </span>
      </header>
      <main>
        <StorageWarning isInPopup />
        <Requests />
        {tabId === undefined ? <Unchecked obstacle="restricted" /> : <TabReport tabId={tabId} />}
        <GatewayRuns />
        <TaskPanel />
      </main>
      <footer>
        <details>
          <summary>Settings</summary>
          <ShieldSettings />
          <GapThreshold />
          <details>
            <summary>Rules, hosts and time-outs</summary>
            <RuleSettings />
            <HoldingSettings />
          </details>
          <details>
            <summary>Passphrase and passkeys</summary>
            <DoorSettings />
          </details>
          <details>
            <summary>Gateways</summary>
            <Pairing />
          </details>
        </details>
      </footer>
    </>
  );
}
