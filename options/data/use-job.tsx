import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Refusal } from '../../ui/refusal.tsx';
import { useAttempt } from '../../ui/use-attempt.ts';

/** Runs one long piece of work at a time, which ends in a sentence. Buttons stay enabled, so that they keep the focus. */
export function useJob(): { run(work: () => Promise<string>): void; outcome: VNode } {
  const [{ isBusy, text }, setState] = useState({ isBusy: false, text: '' });
  const { attempt, refusal } = useAttempt();
  async function perform(work: () => Promise<string>): Promise<void> {
    let said = '';
    setState({ isBusy: true, text: 'Working…' });
    try {
      said = await work();
    } finally {
      setState({ isBusy: false, text: said });
    }
  }
  return {
    run: (work) => void (isBusy || attempt(perform(work))),
    outcome: (
      <>
        <p role="status" class="job-status">
          {text}
        </p>
        <Refusal text={isBusy ? undefined : refusal} />
      </>
    ),
  };
}
