import { render, type VNode } from 'preact';
import { Brand } from '../ui/brand.tsx';
import { GapThreshold } from '../ui/gap-threshold.tsx';
import { ShieldSettings } from '../ui/shield-settings.tsx';

function Options(): VNode {
  return (
    <main>
      <Brand />
      <h1>Settings</h1>
      <p class="muted">
        An agent can open this page too, so settings can only be made stricter here. To relax one, open Sightline from
        the toolbar and choose Settings.
      </p>
      <section class="card">
        <ShieldSettings />
      </section>
      <section class="card">
        <GapThreshold />
      </section>
    </main>
  );
}

render(<Options />, document.body);
