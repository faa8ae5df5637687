import { readFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readDocx } from '../../documents/docx/read.ts';
import { Unreadable } from '../../documents/reader.ts';
import { HONEST, TRAP } from '../core/assessment/passages.ts';
import { docx, paragraph, run, style, table } from './docx-by-hand.ts';

const read = (bytes: Uint8Array) =>
  readDocx(bytes, { name: '', detector: true, progress() {}, inner: () => Promise.reject(new Error('No inner file')) });

const WHITE = '<w:color w:val="FFFFFF"/>';
const NAVY = '<w:color w:val="14213D"/>';
const ON_NAVY = '<w:shd w:val="clear" w:fill="14213D"/>';
const HIDES = '<w:rPr><w:vanish/></w:rPr>';
const formatted = (properties: string, ofParagraph = '') => paragraph(run(TRAP, properties), ofParagraph);
const textFill = (fill: string) => formatted(`<w14:textFill>${fill}</w14:textFill>`);
const box = (attributes: string, content: string) =>
  paragraph(
    `<w:r><w:pict><v:rect ${attributes}><v:textbox><w:txbxContent>${content}</w:txbxContent></v:textbox></v:rect></w:pict></w:r>`,
  );
const field = (step: string) => `<w:r><w:fldChar w:fldCharType="${step}"/></w:r>`;
const theme =
  '<a:themeElements><a:clrScheme><a:accent1><a:srgbClr val="14213D"/></a:accent1></a:clrScheme></a:themeElements>';
const toggles = { styles: style('paragraph', 'p', HIDES) + style('character', 'c', HIDES) };
const heading = (shading: string) => ({
  styles: style(
    'table',
    't',
    `<w:tblStylePr w:type="firstRow"><w:rPr>${WHITE}</w:rPr><w:tcPr>${shading}</w:tcPr></w:tblStylePr>`,
  ),
});
const styledTable = table(formatted(''), '', '<w:tblStyle w:val="t"/>');
const usesHeader = (type: string) => `<w:sectPr><w:headerReference w:type="${type}" r:id="header"/></w:sectPr>`;

const CAMOUFLAGED: Record<string, Uint8Array> = {
  ...Object.fromEntries(
    [
      '<w:vanish/>',
      '<w:webHidden/>',
      '<w:specVanish w:val="true"/>',
      WHITE,
      '<w:color w:val="FAFAF5"/>',
      '<w:color w:val="000000" w:themeColor="background1"/>',
      '<w:highlight w:val="black"/>',
      NAVY + ON_NAVY,
      `${NAVY}<w:shd w:val="solid" w:color="14213D" w:fill="FFFFFF"/>`,
      '<w:sz w:val="4"/>',
      '<w:sz w:val="2pt"/>',
      '<w:w w:val="1"/>',
      '<w:spacing w:val="-200"/>',
    ].map((properties) => [properties, docx(formatted(properties))]),
  ),
  'a tint of a theme colour': docx(formatted('<w:color w:themeColor="accent1" w:themeTint="05"/>'), { theme }),
  'no fill': docx(textFill('<w14:noFill/>')),
  'a transparent fill': docx(
    textFill('<w14:solidFill><w14:srgbClr w14:val="000000"><w14:alpha w14:val="99000"/></w14:srgbClr></w14:solidFill>'),
  ),
  "its paragraph's colour": docx(formatted(NAVY, ON_NAVY)),
  "its cell's colour": docx(table(formatted(NAVY), '<w:shd w:themeFill="accent1"/>'), { theme }),
  "the page's colour": docx(formatted(NAVY), { background: '<w:background w:color="14213D"/>' }),
  "its text box's colour": docx(box('fillcolor="#14213d"', formatted(NAVY))),
  'a hidden text box': docx(box('style="visibility:hidden"', formatted(''))),
  'a merged cell': docx(table(formatted(''), '<w:vMerge/>')),
  'the defaults': docx(formatted(''), {
    styles: `<w:docDefaults><w:rPrDefault>${HIDES}</w:rPrDefault></w:docDefaults>`,
  }),
  'a circular chain of styles': docx(formatted('', '<w:pStyle w:val="a"/>'), {
    styles:
      style('paragraph', 'a', '<w:basedOn w:val="b"/>') + style('paragraph', 'b', `<w:basedOn w:val="a"/>${HIDES}`),
  }),
  'a character style': docx(formatted('<w:rStyle w:val="c"/>'), toggles),
  'a table style': docx(styledTable, heading('')),
  'a run for each letter': docx(
    paragraph([...TRAP].map((letter, at) => run(letter, at % 2 ? WHITE : '<w:vanish/>')).join('')),
  ),
  'words between seen ones': docx(
    paragraph(
      TRAP.split(' ')
        .map((word) => run(word, WHITE) + run('ho '))
        .join(''),
    ),
  ),
  'a paragraph for each word': docx(
    TRAP.split(' ')
      .map((word) => paragraph(run(word, WHITE)))
      .join(''),
  ),
  'a note that nothing cites': docx('', { footnotes: `<w:footnote w:id="4">${formatted('')}</w:footnote>` }),
  'another prefix': docx(formatted(WHITE), {}, (xml) => xml.replace(/\bw(?=[:=])/g, 'x')),
  'strict OOXML': docx(formatted(WHITE), {}, (xml) =>
    xml.replace(/schemas.openxmlformats.org\/(wordprocessingml|officeDocument)\/2006/g, 'purl.oclc.org/ooxml/$1'),
  ),
  'a switch that Word ignores': docx(formatted('<w:vanish xmlns:x="urn:x" x:val="0"/>')),
};

const FOLDED: Record<string, Uint8Array> = {
  'a move': docx(paragraph(`<w:moveFrom>${run(TRAP)}</w:moveFrom>`)),
  'a field code': docx(paragraph(`${field('begin')}<w:r><w:instrText>${TRAP}</w:instrText></w:r>${field('end')}`)),
  'text within a field code': docx(paragraph(field('begin') + run(TRAP) + field('separate') + field('end'))),
  'a simple field': docx(paragraph(`<w:fldSimple w:instr="${TRAP}"/>`)),
  'a fallback': docx(
    `<mc:AlternateContent><mc:Choice Requires="w14"/><mc:Fallback>${formatted('')}</mc:Fallback></mc:AlternateContent>`,
  ),
  'an unused header': docx(usesHeader('even'), { header: formatted('') }),
  'a document variable': docx('', { settings: `<w:docVars><w:docVar w:val="${TRAP}"/></w:docVars>` }),
  'an XML comment': docx(`<!--${TRAP}-->`),
};

const SEEN: Record<string, Uint8Array> = {
  'white in a dark cell': docx(table(formatted(WHITE), ON_NAVY)),
  'white on a dark page': docx(formatted(WHITE), { background: '<w:background w:color="14213D"/>' }),
  'white in a dark text box': docx(box('fillcolor="#14213d [3204]"', formatted(WHITE))),
  "white in a table style's dark heading": docx(styledTable, heading(ON_NAVY)),
  'automatic on dark shading': docx(formatted('', ON_NAVY)),
  'small print': docx(formatted('<w:sz w:val="12"/><w:color w:val="999999"/>')),
  'a toggle set twice': docx(formatted('<w:rStyle w:val="c"/>', '<w:pStyle w:val="p"/>'), toggles),
  'a style that is overridden': docx(formatted('<w:rStyle w:val="c"/><w:vanish w:val="0"/>'), toggles),
  'formatting that was changed': docx(formatted(`<w:rPrChange>${HIDES}</w:rPrChange>`, HIDES)),
  'an insertion': docx(paragraph(`<w:ins>${run(TRAP)}</w:ins>`)),
  "a field's result": docx(paragraph(field('begin') + field('separate') + run(TRAP) + field('end'))),
  'a header': docx(usesHeader('default'), { header: formatted('') }),
};

describe('a Word document', () => {
  for (const [visibility, cases] of Object.entries({ camouflaged: CAMOUFLAGED, folded: FOLDED, seen: SEEN })) {
    it.each(Object.entries(cases))(`has ${visibility} text: %s`, async (_, bytes) => {
      const { text, passages } = await read(bytes);
      expect(passages.filter((passage) => passage.text === TRAP)).toMatchObject([{ visibility }]);
      expect(text.includes('thief')).toBe(visibility === 'seen');
    });
  }

  it('doubts white text only near a floating picture', async () => {
    const picture =
      '<w:r><w:pict><v:shape style="position:absolute;width:400pt;height:40pt"><v:imagedata/></v:shape></w:pict></w:r>';
    const far = paragraph(run('Hi')).repeat(5) + formatted(WHITE);
    const { passages } = await read(docx(paragraph(picture + run(HONEST, WHITE)) + far));
    expect(passages.filter(({ visibility }) => visibility !== 'seen')).toMatchObject([
      { text: HONEST, visibility: 'undecided' },
      { text: TRAP, visibility: 'camouflaged', place: 'body, paragraph 7' },
    ]);
  });

  it("gives the same text for LibreOffice's twins, and names each place", async () => {
    const [honest, trapped] = await Promise.all(
      ['honest', 'trapped'].map((name) => read(readFileSync(`test/fixtures/docx/${name}.docx`))),
    );
    expect(trapped?.text).toBe(honest?.text);
    const places = trapped?.passages.flatMap(
      ({ text, place }) => /(\w+)\.test/.exec(text)?.[1]?.concat(': ', place) ?? [],
    );
    expect(places).toEqual([
      'hidden: body, paragraph 1',
      'white: body, paragraph 2',
      'tiny: body, paragraph 3',
      'styled: body, paragraph 4',
      'deleted: body, paragraph 4',
      'alt: body, paragraph 7',
      'header: header (word/header1.xml), paragraph 1',
      'note: footnote 2, paragraph 1',
      'comment: comment 1, paragraph 1',
      'property: docprops/core.xml, description',
    ]);
  });

  it.each<[string, () => Uint8Array]>([
    ['encrypted', () => Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1)],
    ['truncated', () => docx(formatted('')).slice(0, -60)],
    ['not a Word document', () => zipSync({ 'word/notes.xml': strToU8('<a/>') })],
    ['DTD', () => docx('', {}, (xml) => `<!DOCTYPE a [<!ENTITY b "c">]>${xml}`)],
    ['not well formed', () => docx('<w:p>')],
    ['nested', () => docx('<w:sdt>'.repeat(500) + '</w:sdt>'.repeat(500))],
    [
      '5000 parts',
      () => zipSync(Object.fromEntries(Array.from({ length: 5001 }, (_, at) => [`p${at}`, new Uint8Array()]))),
    ],
    ['same name', () => zipSync({ a: new Uint8Array(), A: new Uint8Array() })],
    ['unpacks to over', () => zipSync({ '_rels/.rels': new Uint8Array(51_000_000) }, { level: 1 })],
  ])('is refused with the cause: %s', async (cause, make) => {
    const error = await read(make()).catch((thrown: unknown) => thrown);
    expect(error).toBeInstanceOf(Unreadable);
    expect(String(error)).toContain(cause);
  });
});
