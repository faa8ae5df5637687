import { strToU8, zipSync } from 'fflate';

const WORD = 'http://schemas.openxmlformats.org/wordprocessingml/2006/main';
const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const NAMESPACES = `xmlns:w="${WORD}" xmlns:r="${RELATIONSHIPS}" xmlns:v="urn:schemas-microsoft-com:vml"
  xmlns:w14="http://schemas.microsoft.com/office/word/2010/wordml"
  xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main"
  xmlns:wp="http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing"
  xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"`;
const ROOTS: Record<string, string> = { theme: 'a:theme', header: 'w:hdr' };

export const run = (text: string, properties = '') => `<w:r><w:rPr>${properties}</w:rPr><w:t>${text}</w:t></w:r>`;
export const paragraph = (runs: string, properties = '') => `<w:p><w:pPr>${properties}</w:pPr>${runs}</w:p>`;
export const style = (type: string, id: string, content: string) =>
  `<w:style w:type="${type}" w:styleId="${id}">${content}</w:style>`;
export const table = (content: string, cell = '', properties = '') =>
  `<w:tbl><w:tblPr>${properties}</w:tblPr><w:tr><w:tc><w:tcPr>${cell}</w:tcPr>${content}</w:tc></w:tr></w:tbl>`;

const links = (targets: Record<string, string>) =>
  `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${Object.entries(targets)
    .map(([kind, target]) => `<Relationship Id="${kind}" Type="${RELATIONSHIPS}/${kind}" Target="${target}"/>`)
    .join('')}</Relationships>`;

/** `parts` has the content of each related part by its kind. `edit` is applied to the XML of every part. */
export function docx(body: string, parts: Record<string, string> = {}, edit = (xml: string) => xml): Uint8Array {
  const { background = '', ...related } = parts;
  const files: Record<string, string> = {
    '_rels/.rels': links({ officeDocument: '/Text/Main.xml' }),
    'text/main.xml': `<w:document ${NAMESPACES}>${background}<w:body>${body}</w:body></w:document>`,
    'text/_rels/main.xml.rels': links(Object.fromEntries(Object.keys(related).map((kind) => [kind, `../${kind}.xml`]))),
  };
  for (const [kind, content] of Object.entries(related)) {
    const root = ROOTS[kind] ?? `w:${kind}`;
    files[`${kind}.xml`] = `<${root} ${NAMESPACES}>${content}</${root}>`;
  }
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(edit(xml))])));
}
