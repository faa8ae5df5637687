import { render, type VNode } from 'preact';
import { Brand } from '../../ui/brand.tsx';
import { SiteAccess } from './site-access.tsx';
import { TrapDemo } from './trap-demo.tsx';

function Welcome(): VNode {
  return (
    <main class="welcome">
      <Brand />
      <h1>Sightline guards your browser agent</h1>
      <div class="pair">
        <section>
          <h2>The agent reads what a person sees</h2>
          <p>Text that a page hides from you is withheld before the agent can read it.</p>
        </section>
        <section>
          <h2>Content cannot choose where things go</h2>
          <p>
            Once you start a task or a trap is found, an action aimed by a page, and not by you, waits for your
            approval.
          </p>
        </section>
      </div>
      <SiteAccess />
      <TrapDemo />
      <section>
        <h2>Next</h2>
        <p>
          Pin Sightline to the toolbar: verdicts and approvals appear there. Set a passphrase in its Settings to use the{' '}
          <a href="../index.html">dashboard</a>. Every check runs on this computer.
        </p>
      </section>
    </main>
  );
}

render(<Welcome />, document.body);
