import { readdirSync, readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import type { Plugin } from 'vite';
import { MAX_STREAM_BYTES, STREAM_TOO_LARGE } from '../documents/pdf/limits.ts';

const PACKAGE = new URL('../node_modules/pdfjs-dist/', import.meta.url);
const FOLDERS = ['cmaps', 'iccs', 'standard_fonts', 'wasm'];

const refuseOver = (size: string): string =>
  `if (${size} > ${MAX_STREAM_BYTES}) { warn("${STREAM_TOO_LARGE}"); throw new Error("${STREAM_TOO_LARGE}"); }`;

/** What pdf.js has no option for. `$&` is the text found, and the build fails if an update has moved it. */
const WORKER_EDITS: [found: string, replacement: string][] = [
  // It drops /ActualText, which other extractors give in place of the drawn text.
  [
    'args = [args[0].name, args[1] instanceof Dict ? args[1].get("MCID") : null];',
    `{ const span = args[1] instanceof Name ? resources.get("Properties")?.get?.(args[1].name) : args[1];
       const texts = ["ActualText", "Alt", "E"].map((key) => span instanceof Dict && span.get(key));
       args = [args[0].name, texts.filter((text) => typeof text === "string").map((text) => stringToPDFString(text)).join(" ")]; }`,
  ],
  // It unpacks a stream of any size.
  ['ensureBuffer(requested) {', `$& ${refuseOver('requested')}`],
  ['totalLength += chunk.byteLength;', `$& ${refuseOver('totalLength')}`],
];

/** What pdf.js skips, it tells only the console. */
const FORWARD_WARNINGS = 'console.warn = (warning) => postMessage({ warning: String(warning) });';

function workerSource(): string {
  let source = readFileSync(new URL('legacy/build/pdf.worker.mjs', PACKAGE), 'utf8');
  for (const [found, replacement] of WORKER_EDITS) {
    if (!source.includes(found)) throw new Error(`The worker of pdf.js no longer holds: ${found}`);
    source = source.replaceAll(found, replacement);
  }
  return transformSync(FORWARD_WARNINGS + source, { minify: true }).code;
}

/** Ships the worker of pdf.js, and the data that it loads on demand, under `pdfjs/`. */
export function pdfjsFiles(): Plugin {
  return {
    name: 'pdfjs-files',
    generateBundle() {
      const emit = (name: string, source: string | Uint8Array) =>
        this.emitFile({ type: 'asset', fileName: `pdfjs/${name}`, source });
      emit('worker.js', workerSource());
      for (const folder of FOLDERS) {
        for (const name of readdirSync(new URL(folder, PACKAGE))) {
          if (!name.endsWith('.js')) emit(`${folder}/${name}`, readFileSync(new URL(`${folder}/${name}`, PACKAGE)));
        }
      }
    },
  };
}
