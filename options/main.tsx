import { render, type VNode } from 'preact';
import { Brand } from '../ui/brand.tsx';
import { DoorPrompt } from '../ui/door-prompt.tsx';
import { DoorSettings } from '../ui/door-settings.tsx';
import { GapThreshold } from '../ui/gap-threshold.tsx';
import { HoldingSettings } from '../ui/holding-settings.tsx';
import { PolicySettings } from '../ui/policy-settings.tsx';
import { RuleSettings } from '../ui/rule-settings.tsx';
import { ShieldSettings } from '../ui/shield-settings.tsx';
import { FileCheck } from './file-check.tsx';

function Options(): VNode {
  return (
    <main>
      <Brand />
      <section class="card">
        <FileCheck />
      </section>
      <h1>Settings</h1>
      <p class="muted">
        An agent can open this page too, so relaxing a setting here takes your passphrase or passkey. To set the first
        one, open Sightline from the toolbar and choose Settings.
      </p>
      <section class="card">
        <ShieldSettings />
      </section>
      <section class="card">
        <GapThreshold />
      </section>
      <section class="card">
        <RuleSettings />
      </section>
      <section class="card">
        <HoldingSettings />
      </section>
      <section class="card">
        <PolicySettings />
      </section>
      <section class="card">
        <DoorSettings />
      </section>
      <DoorPrompt />
    </main>
  );
}

render(<Options />, document.body);
