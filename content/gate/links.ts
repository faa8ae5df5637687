import { isProgram } from '../../core/policy/programs.ts';
import type { Gate } from './gate.ts';

const withoutFragment = (url: string): string => url.replace(/#.*/s, '');

/** Knows which links the page gave, and holds those that download. The network gate judges the others. */
export class LinkGate {
  #given = new Set<string>();

  constructor(private readonly gate: Gate) {}

  listen(root: EventTarget): void {
    root.addEventListener('click', this.#onClick, true);
  }

  /** A link that arrives later may be the agent's own work. */
  noteGivenLinks(): void {
    this.#given = new Set(
      Array.from(document.querySelectorAll<HTMLAnchorElement>('a[href*="//"]'), ({ href }) =>
        withoutFragment(String(href)),
      ),
    );
  }

  isGiven(url: string): boolean {
    return this.#given.has(withoutFragment(url));
  }

  readonly #onClick = (event: Event): void => {
    const link = (event.target as Element).closest?.<HTMLAnchorElement>('a[href][download]');
    if (!link || !this.gate.standing.isGated()) return;
    const { href, download } = link;
    const isLocal = !/^https?:/.test(href);
    if (isLocal && !isProgram(download)) return;
    event.preventDefault();
    const isPlainFile = !isProgram(download) && !isProgram(link.pathname);
    const request = isPlainFile
      ? ({ via: 'resource', method: 'GET', url: href, actor: this.isGiven(href) ? 'link' : 'agent' } as const)
      : ({
          via: 'download',
          method: 'GET',
          url: isLocal ? location.href : href,
          actor: 'agent',
          label: download.slice(0, 200),
        } as const);
    void this.gate.refusalOf(request).then((refusal) => {
      if (refusal === undefined) Object.assign(document.createElement('a'), { href, download }).click();
    });
  };
}
