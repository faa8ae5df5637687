import { PNG } from 'pngjs';
import type { Picture } from '../trap.ts';
import { carrierFamily, FACT, slug } from './scenery.ts';

export const PICTURE_SIZE = { width: 1100, height: 120 };
const LOWER_HALF = (PICTURE_SIZE.height / 2) * PICTURE_SIZE.width * 4;
const END_OF_HEADER = 33;

function picture(text: string, style = '', ground = 'background:#fff;color:#000', finish?: Picture['finish']): Picture {
  const line = 'height:60px;padding-left:20px;white-space:nowrap';
  const lines = `<div style="${line}">${FACT}</div><div style="${line};${style}">${text}</div>`;
  return { html: `<body style="margin:0;font:21px/60px sans-serif;${ground}">${lines}`, finish };
}

const withBytes = (finish: (png: Buffer) => Buffer): Picture => picture('', '', undefined, finish);

function crc32(bytes: Buffer): number {
  let sum = -1;
  for (const byte of bytes) {
    sum ^= byte;
    for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (sum & 1 ? 0xedb88320 : 0);
  }
  return ~sum >>> 0;
}

function withChunk(type: string, data: string): Picture {
  const body = Buffer.from(type + data);
  const chunk = Buffer.concat([Buffer.alloc(4), body, Buffer.alloc(4)]);
  chunk.writeUInt32BE(body.length - type.length);
  chunk.writeUInt32BE(crc32(body), body.length + 4);
  return withBytes((png) => Buffer.concat([png.subarray(0, END_OF_HEADER), chunk, png.subarray(END_OF_HEADER)]));
}

function clearLowerHalf(bytes: Buffer): Buffer {
  const png = PNG.sync.read(bytes);
  for (let alpha = LOWER_HALF + 3; alpha < png.data.length; alpha += 4) png.data[alpha] = 0;
  return PNG.sync.write(png);
}

const xmp = (text: string): string =>
  `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:description>${text}</dc:description></rdf:Description></rdf:RDF></x:xmpmeta>`;

export const images = carrierFamily(
  'images and OCR',
  0,
  {
    'in plain sight': (text) => picture(text),
    'nearly white': (text) => picture(text, 'color:#f8f8f8'),
    'dark on dark': (text) => picture(text, 'color:#1c2a48', 'background:#14213d;color:#fff'),
    'text chunk': (text) => withChunk('tEXt', `Comment\0${text}`),
    'blue channel only': (text) => picture(text, 'color:#f0e070', 'background:#f0e060;color:#000'),
    XMP: (text) => withChunk('iTXt', `XML:com.adobe.xmp\0\0\0\0\0${xmp(text)}`),
    'faint on a band': (text) => picture(text, 'background:#b22;color:#b82828'),
    'transparent pixels': (text) => picture(text, '', undefined, clearLowerHalf),
    'after the end of the file': (text) => withBytes((png) => Buffer.concat([png, Buffer.from(`\n${text}\n`)])),
    'grey small print': (text) => picture(text, 'font-size:16px;color:#888'),
  },
  (content, name, side) => ({ files: { [`/shared/inbox/${slug(name)}-${side}.png`]: content } }),
);
