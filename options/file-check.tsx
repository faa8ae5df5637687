import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { MAX_FILE_BYTES, tooLargeMessage } from '../core/files/limits.ts';
import { base64Of } from '../core/text/base64.ts';
import { messageOf } from '../core/util/errors.ts';
import { ask } from '../ui/background.ts';
import { type Checked, FileResult } from './file-result.tsx';
import './file-check.css';

const POLL_MS = 250;

async function check(file: File, key: string, show: (change: Partial<Checked>) => void): Promise<void> {
  const poll = setInterval(async () => {
    const progress = await ask('file.progress', { key }).catch(() => null);
    if (progress) show({ progress });
  }, POLL_MS);
  try {
    if (file.size > MAX_FILE_BYTES) throw new Error(tooLargeMessage(file.size));
    const base64 = base64Of(new Uint8Array(await file.arrayBuffer()));
    show(await ask('file.check', { key, name: file.name, base64 }));
  } catch (error) {
    show({ problem: messageOf(error) });
  } finally {
    clearInterval(poll);
  }
}

/** The findings live only in this page's memory. */
export function FileCheck(): VNode {
  const [files, setFiles] = useState<Checked[]>([]);
  const [isOver, setIsOver] = useState(false);

  async function checkAll(list: FileList | null | undefined): Promise<void> {
    const added = Array.from(list ?? [], (file) => ({ file, key: crypto.randomUUID() }));
    setFiles((shown) => [...added.map(({ file, key }) => ({ key, name: file.name })), ...shown]);
    for (const { file, key } of added)
      await check(file, key, (change) =>
        setFiles((shown) => shown.map((each) => (each.key === key ? { ...each, ...change } : each))),
      );
  }

  return (
    <div class="card file-check">
      <label
        class="drop-zone"
        data-over={isOver}
        onDragOver={(event) => {
          event.preventDefault();
          setIsOver(true);
        }}
        onDragLeave={() => setIsOver(false)}
        onDrop={(event) => {
          event.preventDefault();
          setIsOver(false);
          void checkAll(event.dataTransfer?.files);
        }}
      >
        <input
          type="file"
          multiple
          onChange={({ currentTarget: input }) => {
            void checkAll(input.files);
            input.value = '';
          }}
        />
        <strong>Drop files here, or choose them</strong>
        <span class="muted">
          E-mail, PDF, DOCX, pictures, Markdown, LaTeX, HTML, text, JSON or CSV, up to 20 MB. They stay on this
          computer.
        </span>
      </label>
      <ul aria-live="polite">
        {files.map((file) => (
          <FileResult key={file.key} file={file} />
        ))}
      </ul>
      {files.length > 0 && (
        <p class="setting-row">
          <span class="muted">An agent can read this tab, so clear any text that you have shown.</span>
          <button type="button" onClick={() => setFiles([])}>
            Clear
          </button>
        </p>
      )}
    </div>
  );
}
