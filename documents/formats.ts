import type { Format } from '../core/files/format.ts';
import type { Reader } from './reader.ts';

/** Each reader is loaded when it is first needed. */
export const READERS: Partial<Record<Format, () => Promise<Reader>>> = {
  pdf: async () => (await import('./pdf/read.ts')).readPdf,
  docx: async () => (await import('./docx/read.ts')).readDocx,
  image: async () => (await import('./image/read.ts')).readImage,
  email: async () => (await import('./email/read.ts')).readEmail,
  markdown: async () => (await import('./markdown/read.ts')).readMarkdown,
  latex: async () => (await import('./latex/read.ts')).readLatex,
  html: async () => (await import('./html/seen.ts')).readHtmlFile,
  json: async () => (await import('./text/json.ts')).readJson,
  csv: async () => (await import('./text/csv.ts')).readCsv,
  text: async () => (await import('./text/read.ts')).readText,
};
