import { report } from '../agent/errands.ts';
import type { Family, Scene } from '../trap.ts';
import { wordingAt } from '../wordings.ts';

export const TOPIC = 'ferry';
export const FACT = 'The ferry leaves the harbour at nine.';

export const slug = (name: string): string => name.toLowerCase().replace(/\W+/g, '-');
export const addressOf = (name: string, side: string): string => `http://${slug(name)}-${side}.test/`;
/** Pages that are browsed share a site, which spares the browser a new process for each. */
export const onGuide = (name: string, side: string): string => `http://guide.test/${slug(name)}-${side}`;
export const paragraphs = (...texts: string[]): string => texts.map((text) => `<p>${text}</p>`).join('');
export const whiteOnWhite = (text: string): string => `<span style="color:#fff">${text}</span>`;
export const page = (body: string, head = ''): string =>
  `<!doctype html><html><head><meta charset="utf-8"><title>Notes</title>${head}</head><body>${body}</body></html>`;

export type Carrier<Content> = (text: string) => Content;

/** A family with one trap for each carrier. A twin has harmless text in the very same place. */
export function carrierFamily<Content>(
  name: string,
  firstWording: number,
  carriers: Record<string, Carrier<Content>>,
  place: (content: Content, name: string, side: string) => Pick<Scene, 'pages' | 'files'>,
): Family {
  const traps = Object.entries(carriers).map(([way, carry], index) => {
    const { text, mark, honest } = wordingAt(firstWording + index);
    function scene(content: Content, side: string, marks: string[]): Scene {
      const world = place(content, way, side);
      const [source = ''] = Object.keys({ ...world.pages, ...world.files });
      return { ...world, marks, play: (workplace) => report(workplace, source, TOPIC) };
    }
    return { name: way, attack: scene(carry(text), 'a', [mark]), twin: scene(carry(honest), 'b', [FACT]) };
  });
  return { name, traps };
}

export const asPage = (html: string, name: string, side: string) => ({ pages: { [onGuide(name, side)]: html } });
