import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';
import { onExit } from '../browser/on-exit.ts';

/** Where Playwright writes. The agent is never pointed to a file, since a file would pass uninspected. */
export class OutputFolder {
  readonly path = mkdtempSync(join(tmpdir(), 'sightline-output-'));
  readonly #cancelOnExit = onExit(() => this.remove());

  /** Puts a snapshot in the place of its link, drops the other links, and deletes the files. */
  inline(text: string): string {
    let result = text;
    // Only what is in the folder is read: a page can write a link of its own into the text.
    for (const name of readdirSync(this.path)) {
      const file = join(this.path, name);
      const snapshotLink = `- [Snapshot](${file})`;
      if (result.includes(snapshotLink)) {
        result = result.replace(snapshotLink, () => `\`\`\`yaml\n${readFileSync(file, 'utf8')}\n\`\`\``);
      }
      // A file that is not linked belongs to a call that is still under way.
      if (text.includes(file)) rmSync(file, { force: true });
    }
    if (!result.includes(this.path)) return result;
    return result
      .split('\n')
      .map((line) => (line.includes(this.path) ? withoutPath(line, this.path) : line))
      .join('\n');
  }

  remove(): void {
    this.#cancelOnExit();
    rmSync(this.path, { recursive: true, force: true, maxRetries: 3 });
  }
}

function withoutPath(line: string, folder: string): string {
  const title = /^- \[(.*?)\]\(/.exec(line)?.[1];
  return title ? `- ${title} (not saved to disk)` : line.replaceAll(folder + sep, '');
}
