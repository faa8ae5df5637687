import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { TelemetryStatus } from '../../core/audit/otlp.ts';
import { ask } from '../../ui/background.ts';
import { Refusal } from '../../ui/refusal.tsx';
import { useLive } from '../../ui/use-live.ts';
import { download, upload } from './transfer.ts';
import { useJob } from './use-job.tsx';
import './data.css';

const COUNTED = {
  records: 'Pages and results',
  audit: 'Audit entries',
  tasks: 'Tasks',
  memories: 'Memories',
  quarantine: 'In quarantine',
};

const counted = (count: number, one: string, many: string): string =>
  `${count.toLocaleString()} ${count === 1 ? one : many}`;

export function DataPage(): VNode {
  return (
    <>
      <Stored />
      <Export />
      <Import />
      <Erase />
    </>
  );
}

function Stored(): VNode {
  const { value, error } = useLive(['data', 'settings'], () =>
    Promise.all([ask('data.status', {}), ask('settings.get', {})]),
  );
  const [status, settings] = value ?? [];
  const { run, outcome } = useJob();
  const prune = async () => `Removed ${counted(await ask('data.prune', {}), 'item', 'items')}.`;
  return (
    <section class="card">
      <h2>What is stored</h2>
      <Refusal text={error} />
      {status && settings && (
        <>
          <dl class="data-counts">
            {Object.entries(COUNTED).map(([table, label]) => (
              <div key={table}>
                <dt>{label}</dt>
                <dd>{(status.rows[table] ?? 0).toLocaleString()}</dd>
              </div>
            ))}
            {status.bytes !== undefined && (
              <div>
                <dt>On disk</dt>
                <dd>{(status.bytes / 1e6).toFixed(1)} MB</dd>
              </div>
            )}
          </dl>
          <p class="muted">
            History is kept for {counted(settings.retentionDays, 'day', 'days')}, up to{' '}
            {settings.retentionRecords.toLocaleString()} items of each kind, and pruned every hour. What an open task, a
            request or a memory rests on stays. Change this in <a href="#/settings">Settings</a>.
          </p>
          {status.telemetry && <Collector {...status.telemetry} />}
        </>
      )}
      <div class="row">
        <button type="button" onClick={() => run(prune)}>
          Prune now
        </button>
      </div>
      {outcome}
    </section>
  );
}

function Collector({ waiting, lost, problem, retryAt }: TelemetryStatus): VNode {
  return (
    <p class="notice" data-tone={problem || lost > 0 ? 'caution' : undefined}>
      {waiting === 0
        ? 'Your collector is up to date.'
        : `${counted(waiting, 'event waits', 'events wait')} for your collector.`}
      {problem && ` ${problem}`}
      {retryAt && ` Next try at ${new Date(retryAt).toLocaleTimeString()}.`}
      {lost > 0 && ` ${counted(lost, 'event', 'events')} never reached it.`}
    </p>
  );
}

function Export(): VNode {
  const { run, outcome } = useJob();
  const save = async () => download(await ask('data.export', {}), 'sightline', 'json');
  return (
    <section class="card">
      <h2>Export</h2>
      <p class="muted">
        One file with your history, memories and settings. It is not encrypted and holds the text of traps, so keep it
        away from agents. Your passphrase, passkeys and gateway pairings stay in this browser.
      </p>
      <div class="row">
        <button type="button" onClick={() => run(save)}>
          Export everything
        </button>
      </div>
      {outcome}
    </section>
  );
}

function Import(): VNode {
  const [file, setFile] = useState<File>();
  const { run, outcome } = useJob();
  async function replace(): Promise<string> {
    if (!file) throw new Error('Choose an exported file first.');
    await upload(file);
    return 'Everything was imported.';
  }
  return (
    <section class="card">
      <h2>Import</h2>
      <p class="muted">
        Replaces what is stored here with an export, settings included, so use only a file that you trust. If any of it
        is damaged, nothing changes.
      </p>
      <div class="toolbar">
        <label class="field grow">
          Exported file
          <input type="file" accept=".json" onChange={(event) => setFile(event.currentTarget.files?.[0])} />
        </label>
        <button type="button" class="danger" onClick={() => run(replace)}>
          Replace everything
        </button>
      </div>
      {outcome}
    </section>
  );
}

function Erase(): VNode {
  const [isSure, setSure] = useState(false);
  const { run, outcome } = useJob();
  async function erase(): Promise<string> {
    if (!isSure) throw new Error('Tick the box first.');
    await ask('data.erase', {});
    setSure(false);
    return 'Everything was erased.';
  }
  return (
    <section class="card">
      <h2>Erase</h2>
      <p class="muted">
        Removes all history, memories and settings, with your passphrase, passkeys and pairings, and ends the task.
      </p>
      <label class="choice">
        <input type="checkbox" checked={isSure} onChange={(event) => setSure(event.currentTarget.checked)} />I
        understand that this cannot be undone
      </label>
      <div class="row">
        <button type="button" class="danger" onClick={() => run(erase)}>
          Erase everything
        </button>
      </div>
      {outcome}
    </section>
  );
}
