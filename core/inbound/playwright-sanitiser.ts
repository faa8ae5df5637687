import { detect } from '../detector/detect.ts';
import { applyEdits, type Edit, type Stretch } from '../text/edits.ts';
import { findInvisibleMessage } from '../text/invisible.ts';
import { type Findings, IN_PLAIN_SIGHT, type Standpoint } from './findings.ts';
import type { PageTexts } from './page-texts.ts';
import { paragraphsOf } from './paragraphs.ts';
import { PLACEHOLDERS } from './placeholders.ts';
import type { Section } from './playwright-sections.ts';
import { Sanitiser } from './sanitiser.ts';
import type { SanitiserOptions } from './sanitiser-options.ts';

const WITHHELD = PLACEHOLDERS.text;
const IN_THE_CONSOLE: Standpoint = { carrier: 'text', visibility: 'folded', how: 'logged to the console' };
const IN_DATA: Standpoint = { carrier: 'script', visibility: 'folded', how: "in the data of the page's scripts" };
const MESSAGE_START = /^(?=\[[A-Z]+\] |### )/m;
const DIALOG_WORDING = /^- \["\w+" dialog with message |\]: can be handled by \w+$/gm;

/** Cuts from Playwright's sections what the shield in the page cannot reach. */
export class PlaywrightSanitiser {
  readonly #values: Sanitiser;

  constructor(
    private readonly findings: Findings,
    private readonly pages: PageTexts,
    private readonly options: SanitiserOptions,
  ) {
    const filter = (text: string, place: string, isRendered: boolean): Edit[] => {
      const copies = [...pages.withheldIn(text), ...pages.ownedIn(text)];
      return this.#cut(text, isRendered ? copies : [...copies, ...pages.unshownIn(text)], place);
    };
    this.#values = new Sanitiser(findings, { ...options, filter });
  }

  async section(section: Section): Promise<string> {
    const read = await this.#read(section);
    return this.options.profile === 'relaxed' ? section.text : (findInvisibleMessage(read)?.cleaned ?? read);
  }

  async #read({ kind, text }: Section): Promise<string> {
    switch (kind) {
      case 'shielded':
        return text;
      case 'dialog':
        this.findings.addText(text.replace(DIALOG_WORDING, ''), 'a dialog');
        return text;
      case 'value':
        return this.#values.text(text, 'the result');
      case 'console':
        return text
          .split(MESSAGE_START)
          .map((message) => this.#message(message, 'the console', IN_THE_CONSOLE))
          .join('');
      case 'report': {
        const rest = applyEdits(text, this.#cut(text, this.pages.ownedIn(text), 'the result'));
        return this.#message(rest, 'the result', IN_DATA);
      }
    }
  }

  #message(text: string, place: string, unseen: Standpoint): string {
    const standpoint = this.pages.shows(text) ? IN_PLAIN_SIGHT : unseen;
    const words = text.replace(/^\[[A-Z]+\] /, '').replace(/ @ \S*:\d+\n?$/, '');
    this.findings.addText(words, place, standpoint);
    const isChecked = standpoint === unseen && this.options.detector;
    if (isChecked && paragraphsOf(words).some((paragraph) => detect(paragraph, unseen).flagged))
      return text.endsWith('\n') ? `${WITHHELD}\n` : WITHHELD;
    return applyEdits(text, this.#cut(text, this.pages.withheldIn(text), place));
  }

  #cut(text: string, stretches: Stretch[], place: string): Edit[] {
    const cuts = new Set(stretches.map(({ start, end }) => text.slice(start, end)));
    for (const cut of cuts) this.findings.addText(cut, place, IN_DATA);
    return stretches.map(({ start, end }) => ({ start, end, text: WITHHELD }));
  }
}
