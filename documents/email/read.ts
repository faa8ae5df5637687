import { decodeWords } from 'postal-mime';
import { Findings } from '../../core/inbound/findings.ts';
import { isMessage } from '../../core/inbound/wording.ts';
import { decodeText } from '../../core/text/decode.ts';
import { findInvisibleMessage } from '../../core/text/invisible.ts';
import type { ReadContext, Reader } from '../reader.ts';
import { aside, masked } from '../text/unseen.ts';
import { Shown } from './alternative.ts';
import { readHtmlBody, readPlainBody } from './body.ts';
import { bytesOfPart, epiloguesOf, type Part, parseMessage, textOfPart } from './parts.ts';

const SHOWN_HEADERS = ['from', 'to', 'cc', 'reply-to', 'date', 'subject'];
const SIGNATURE = /^application\/(?:x-)?(?:pgp|pkcs7)-signature$/;
const ENCRYPTED = /^(?:multipart\/encrypted|application\/(?:x-)?pkcs7-mime)$/;
const IN_A_HEADER = aside('metadata', 'in a header that mail programs do not show');
const OUTSIDE_THE_PARTS = 'outside the parts of the message';
const STOCK_PREAMBLE = /^.{0,300}\bMIME\b.{0,300}$/is;

const typeOf = (part: Part): string => part.contentType.parsed.value;
const isBody = (part: Part): boolean =>
  /^text\/(?:plain|html)$/.test(typeOf(part)) && part.contentDisposition.parsed.value !== 'attachment';
const holdsHtml = (part: Part): boolean => typeOf(part) === 'text/html' || part.childNodes.some(holdsHtml);

/** Walks the parts of one message. Each method returns the text that a person sees of its part. */
class Mail {
  readonly findings = new Findings();
  readonly boundaries = new Set<string>();
  #parts = 0;

  constructor(private readonly context: ReadContext) {}

  headers({ headers }: Part, owner: string): string {
    const lines = new Map<string, string>();
    for (const { key, originalKey, value } of headers) {
      const text = decodeWords(value);
      const place = `${owner}header ${/^[\w-]{1,40}$/.test(originalKey) ? originalKey : '*'}`;
      if (owner === '' && SHOWN_HEADERS.includes(key) && !lines.has(key)) {
        lines.set(key, `${originalKey}: ${text}`);
        this.findings.addText(text, place);
      } else if (isMessage(text) || findInvisibleMessage(text)) this.findings.addText(text, place, IN_A_HEADER);
      if (key.length > 40) this.findings.addText(originalKey, place, IN_A_HEADER);
    }
    return [...lines.values()].join('\n');
  }

  async part(part: Part, number: string, findings: Findings = this.findings): Promise<string> {
    const { detector, inner, progress } = this.context;
    const type = typeOf(part);
    const place = `part ${number || 1} (${/^[\w.+-]{1,20}\/[\w.+-]{1,80}$/.test(type) ? type : 'unknown type'})`;
    progress(this.#parts, ++this.#parts);
    if (number) this.headers(part, `${place}, `);
    if (ENCRYPTED.test(type)) findings.gaps.add('The e-mail is encrypted, or sealed with S/MIME.');
    if (ENCRYPTED.test(type)) return '';
    if (part.contentType.multipart) return this.#multipart(part, number, findings);
    if (
      bytesOfPart(part).length === 0 ||
      (SIGNATURE.test(type) && !isMessage(textOfPart(part).replace(/-----.*/g, '')))
    )
      return '';
    if (isBody(part)) {
      const reading = await (type === 'text/html' ? readHtmlBody : readPlainBody)(textOfPart(part), detector);
      findings.addReading(reading, place);
      return reading.text;
    }
    const claimed = part.contentDisposition.parsed.params.filename ?? part.contentType.parsed.params.name;
    const name = decodeWords(claimed ?? (type === 'message/rfc822' ? 'message.eml' : 'unnamed'));
    const reading = await inner(bytesOfPart(part), name);
    const attachment = `attachment ${/^[\p{L}\d_. ()-]{1,40}$/u.test(name) ? name : number}`;
    findings.addText(name, `the name of ${place}`);
    findings.addReading(
      { ...reading, gaps: reading.gaps.map((gap) => `In an attachment: ${gap.replace('In an attachment: ', '')}`) },
      attachment,
    );
    return `Attachment: ${name}\n${reading.text}`.trimEnd();
  }

  outside(text: string, place: string): void {
    const standpoint = STOCK_PREAMBLE.test(text) ? aside('comment', OUTSIDE_THE_PARTS) : masked(OUTSIDE_THE_PARTS);
    if (text.trim()) this.findings.addText(text.trim(), place, standpoint);
  }

  async #multipart(part: Part, number: string, findings: Findings): Promise<string> {
    const { childNodes, contentType } = part;
    const numberOf = (child: Part): string => `${number ? `${number}.` : ''}${childNodes.indexOf(child) + 1}`;
    this.boundaries.add(contentType.parsed.params.boundary ?? '');
    this.outside(textOfPart(part), 'before the first part');
    const isChoice = contentType.multipart === 'alternative';
    const chosen = isChoice ? (childNodes.findLast(holdsHtml) ?? childNodes.findLast(isBody)) : undefined;
    const passedOver = childNodes.filter((child) => chosen && child !== chosen && typeOf(child) !== 'text/calendar');
    const texts: string[] = [];
    for (const child of childNodes)
      if (!passedOver.includes(child)) texts.push(await this.part(child, numberOf(child), findings));
    const text = texts.filter(Boolean).join('\n\n');
    if (passedOver.length === 0) return text;
    // The plain version spells out the descriptions of pictures, and the preheader.
    const spelledOut = findings.passages.filter(
      ({ carrier, visibility }) => visibility === 'folded' && /^(?:alt|text)$/.test(carrier),
    );
    const shown = new Shown([text, ...spelledOut.map((passage) => passage.text)].join('\n'));
    for (const child of passedOver) await this.#passedOver(child, numberOf(child), shown, findings);
    return text;
  }

  async #passedOver(part: Part, number: string, shown: Shown, findings: Findings): Promise<void> {
    const own = new Findings();
    const text = await this.part(part, number, own);
    const isPlain = typeOf(part) === 'text/plain';
    const how = isPlain ? 'only in the plain part, which is not the one shown' : 'only in a version that is not shown';
    for (const { text: extra, standpoint } of shown.extrasIn(text, how))
      findings.addText(extra, `part ${number}${isPlain ? ' (text/plain)' : ''}`, standpoint);
    const isUnseen = ({ visibility, text }: (typeof own.passages)[number]): boolean =>
      visibility !== 'seen' || findInvisibleMessage(text) !== undefined;
    findings.addReading({ text, passages: own.passages.filter(isUnseen), gaps: [...own.gaps] }, 'an alternative');
  }
}

export const readEmail: Reader = async (bytes, context) => {
  const { root, raw } = await parseMessage(bytes);
  const mail = new Mail(context);
  const text = `${mail.headers(root, '')}\n\n${await mail.part(root, '')}\n`;
  const epilogues = epiloguesOf(raw, mail.boundaries);
  for (const epilogue of epilogues.values())
    mail.outside(decodeText(Uint8Array.from(epilogue, (byte) => byte.charCodeAt(0))), 'after the last part');
  if (epilogues.size < mail.boundaries.size) mail.findings.gaps.add('The e-mail is truncated: a part has no end.');
  return { text, passages: mail.findings.passages, gaps: [...mail.findings.gaps] };
};
