import { render } from 'preact';
import type { HeldView } from '../core/protocol/held.ts';
import { ask, onChange } from '../ui/background.ts';
import { Held } from './held.tsx';
import { sendForm } from './send-form.ts';
import { wordingOf } from './wording.ts';

const root = document.createElement('div');

function show(view: HeldView | null): void {
  document.title = wordingOf(view).headline;
  render(<Held view={view} />, root);
  if (!root.isConnected) document.body.replaceChildren(root);
  if (view?.form) sendForm(view.form);
}

function refresh(): void {
  // With a query, this is a detour that the background did not answer.
  if (location.search) show(null);
  else ask('held.view', { id: location.hash.slice(1) }).then(show, () => show(null));
}

refresh();
onChange('held', refresh);
addEventListener('hashchange', refresh);
