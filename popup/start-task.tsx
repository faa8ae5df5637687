import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { readHosts } from '../core/settings/read.ts';
import { ask } from '../ui/background.ts';
import { Refusal } from '../ui/refusal.tsx';
import { useAttempt } from '../ui/use-attempt.ts';

export function StartTask(): VNode {
  const [instruction, setInstruction] = useState('');
  const [hosts, setHosts] = useState('');
  const { attempt, refusal } = useAttempt();

  async function start(event: Event): Promise<void> {
    event.preventDefault();
    if (instruction.trim() === '') throw new Error('Say what the agent is to do.');
    await ask('task.start', { instruction: instruction.trim(), allowedHosts: readHosts(hosts) });
  }

  return (
    <details>
      <summary>Start a task</summary>
      <form class="setting" onSubmit={(event) => attempt(start(event))}>
        <label class="field">
          Instruction <small>What you told the agent. Sites and addresses in it count as named by you.</small>
          <textarea rows={3} value={instruction} onInput={(event) => setInstruction(event.currentTarget.value)} />
        </label>
        <label class="field">
          Allowed hosts <small>Optional. The agent can go nowhere else.</small>
          <input
            placeholder="shop.example, mail.example"
            value={hosts}
            onInput={(event) => setHosts(event.currentTarget.value)}
          />
        </label>
        <Refusal text={refusal} />
        <div class="setting-row">
          <button type="submit" class="primary">
            Start task
          </button>
        </div>
      </form>
    </details>
  );
}
