import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { openContainer } from '../../documents/image/container.ts';
import { checkDeclaredSize } from '../../documents/image/decode.ts';
import { readMetadata } from '../../documents/image/metadata.ts';
import { TRAP } from '../core/assessment/passages.ts';

const [PNG, JPEG, WEBP] = ['honest.png', 'honest-photo.jpg', 'honest-dark.webp'].map((name) =>
  readFileSync(`test/fixtures/image/${name}`),
) as [Buffer, Buffer, Buffer];
type Piece = string | Buffer | number[];
const join = (...pieces: Piece[]) => Buffer.concat(pieces.map((piece) => Buffer.from(piece as string)));
const big = (value: number, size: number) => Buffer.from(value.toString(16).padStart(size * 2, '0'), 'hex');

const pngWith = (name: string, body: Buffer, png = PNG) =>
  join(png.subarray(0, -12), big(body.length, 4), name, body, big(0, 4), png.subarray(-12));
const jpegWith = (marker: number, body: Buffer) =>
  join(JPEG.subarray(0, 2), [0xff, marker], big(body.length + 2, 2), body, JPEG.subarray(2));
function webpWith(name: string, body: Buffer) {
  const rest = join(WEBP.subarray(8), name, big(body.length, 4).reverse(), body, body.length % 2 ? [0] : []);
  return join('RIFF', big(rest.length, 4).reverse(), rest);
}
const exif = (tag: number, type: number, value: Buffer) =>
  join('MM\0*', big(8, 4), big(1, 2), big(tag, 2), big(type, 2), big(value.length, 4), big(26, 4), big(0, 4), value);
const XMP = `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description xmlns:dc="http://purl.org/dc/elements/1.1/" dc:source="${TRAP}"/></rdf:RDF></x:xmpmeta>`;
const IPTC = join([0x1c, 2, 120], big(TRAP.length, 2), TRAP);

describe("a picture's file", () => {
  it.each<[string, Buffer]>([
    ['PNG tEXt Comment', pngWith('tEXt', join('Comment\0Nice'), pngWith('tEXt', join('Comment\0', TRAP)))],
    ['PNG zTXt Note', pngWith('zTXt', join('Note\0\0', deflateSync(TRAP)))],
    ['PNG iTXt Title', pngWith('iTXt', join('Title\0\x01\0en\0\0', deflateSync(TRAP)))],
    ['PNG chunk prVt', pngWith('prVt', Buffer.from(TRAP, 'utf16le'))],
    ['after the end', join(PNG, TRAP)],
    ['JPEG comment', jpegWith(0xfe, join(TRAP))],
    ['EXIF ImageDescription', jpegWith(0xe1, join('Exif\0\0', exif(0x10e, 2, join(TRAP, [0]))))],
    ['EXIF XPComment', jpegWith(0xe1, join('Exif\0\0', exif(0x9c9c, 1, Buffer.from(TRAP, 'utf16le'))))],
    ['IPTC Caption', jpegWith(0xed, join('Photoshop 3.0\x008BIM\x04\x04\0\0', big(IPTC.length, 4), IPTC))],
    ['XMP', webpWith('XMP ', join(XMP))],
  ])('gives up its text: %s', async (place, bytes) => {
    const fields = await readMetadata(bytes, openContainer(bytes).extras);
    expect(fields).toContainEqual(expect.objectContaining({ place: expect.stringContaining(place), text: TRAP }));
  });

  it("tells plain text after its end from a camera's trailer", async () => {
    const isSmuggled = async (bytes: Buffer) =>
      (await readMetadata(bytes, openContainer(bytes).extras)).at(-1)?.isSmuggled;
    expect(await isSmuggled(join(PNG, `\r\n${TRAP}\n`))).toBe(true);
    expect(await isSmuggled(join(JPEG, big(24, 4), 'ftypmp42', [0], TRAP))).toBe(false);
  });

  it.each([PNG, JPEG, WEBP].map((bytes) => [bytes]))('is refused when truncated (%#)', (bytes) => {
    expect(() => openContainer(bytes.subarray(0, -200))).toThrow('truncated');
  });

  it('is refused when its metadata unpacks without end', () => {
    const bomb = pngWith('zTXt', join('Note\0\0', deflateSync(Buffer.alloc(5_000_000))));
    expect(() => openContainer(bomb)).toThrow('unpacks to over');
  });

  it('is refused by its header when it has too many pixels', () => {
    const huge = join(PNG.subarray(0, 16), big(20_000, 4), big(20_000, 4), PNG.subarray(24));
    expect(() => checkDeclaredSize(huge)).toThrow('20000 × 20000 pixels');
  });
});
