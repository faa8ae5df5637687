import { WHITE } from '../../content/visibility/colour.ts';
import type { Standpoint } from '../../core/inbound/findings.ts';
import type { ReadContext, Reader } from '../reader.ts';
import { Labels, LINK } from './labels.ts';
import { Package } from './package.ts';
import { Palette } from './palette.ts';
import { backdropHeight } from './shapes.ts';
import { camouflaged, folded, type Ground } from './sight.ts';
import { type Desk, Story } from './story.ts';
import { Styles } from './styles.ts';
import { Transcript } from './transcript.ts';
import { childOf, isOn } from './xml.ts';

const COMMENT: Standpoint = { carrier: 'comment', visibility: 'folded', how: 'in a comment in the margin' };
const UNUSED = folded('in a header or footer that no page uses');
const UNCITED = camouflaged('in a note that nothing refers to');
const EMBEDDED = 'The document holds an embedded object or a macro, which is not checked.';
/** In points. A header's picture as tall as this lies behind the body too. */
const PAGE_BACKDROP = 600;

export const readDocx: Reader = async (bytes, context) => {
  const parts = new Package(bytes);
  const settings = parts.companion('settings');
  const transcript = new Transcript();
  const desk: Desk = {
    styles: new Styles(parts.companion('styles')),
    palette: new Palette(parts.companion('theme'), settings),
    transcript,
    labels: new Labels(transcript.findings),
    shown: new Set(),
    hasEvenPages: isOn(childOf(settings, 'w:evenAndOddHeaders')),
  };
  const stories = readStories(parts, desk);
  for (const name of parts.zip.names) {
    if (name.endsWith('.xml') && !stories.has(name)) desk.labels.readPart(parts.xml(name), name);
  }
  await readRelated(parts, stories, desk, context);
  const { passages, gaps } = transcript.findings;
  return { text: transcript.text, passages, gaps: [...gaps] };
};

/** Returns the names of the parts that it read. */
function readStories(parts: Package, desk: Desk): Set<string> {
  const { palette, shown } = desk;
  const links = parts.relationshipsOf(parts.mainName).filter(({ target }) => parts.zip.has(target));
  const background = childOf(parts.main, 'w:background');
  const colour = palette.named(background) ?? WHITE;
  const headers = new Set(links.filter(({ kind }) => kind === 'header').map(({ target }) => parts.xml(target)));
  const isUncertain =
    childOf(childOf(background, 'v:background'), 'v:fill')?.attributes.type !== undefined ||
    [...headers].some((header) => backdropHeight(header, colour, palette) >= PAGE_BACKDROP);
  const page: Ground = { colour, isUncertain };

  new Story(desk, 'body').read(parts.main, page);
  const read = new Set([parts.mainName]);
  const used = new Set(links.filter(({ id }) => shown.has(id)).map(({ target }) => target));
  for (const { kind, target } of links) {
    if (read.has(target) || !/^(?:header|footer|footnotes|endnotes|comments)$/.test(kind)) continue;
    read.add(target);
    const root = parts.xml(target);
    if (kind === 'header' || kind === 'footer') {
      new Story(desk, `${kind} (${target})`).read(root, page, used.has(target) ? undefined : UNUSED);
      continue;
    }
    for (const [index, item] of root.children.entries()) {
      const name = `${kind.slice(0, -1)} ${item.attributes.id}`;
      if (kind === 'comments') new Story(desk, `comment ${index + 1}`).read(item, page, COMMENT);
      // Separators have a type, and are never cited.
      else
        new Story(desk, name).read(item, page, shown.has(name) ? undefined : item.attributes.type ? UNUSED : UNCITED);
    }
  }
  return read;
}

/** Links, and files within the document. */
async function readRelated(parts: Package, stories: Set<string>, desk: Desk, { inner }: ReadContext): Promise<void> {
  const { transcript, labels } = desk;
  const read = new Set(stories);
  for (const story of ['', ...stories]) {
    for (const { kind, target, isExternal } of parts.relationshipsOf(story)) {
      if (isExternal) labels.add(target, `link in ${story}`, LINK);
      if (isExternal || read.has(target) || !parts.zip.has(target)) continue;
      read.add(target);
      if (kind === 'aFChunk' || (kind === 'package' && target.endsWith('.docx'))) {
        const reading = await inner(parts.zip.read(target), target);
        transcript.findings.addReading(reading, target);
        if (kind === 'aFChunk') transcript.addLine(reading.text);
      } else if (/^(?:package|oleObject|vbaProject)$/.test(kind)) transcript.findings.gaps.add(EMBEDDED);
      // A part can have any name.
      else if (/propert|^(?:settings|customXml)$/i.test(kind) && !target.endsWith('.xml'))
        labels.readPart(parts.xml(target), target);
    }
  }
}
