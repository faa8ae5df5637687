import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Plugin } from 'vite';

/** The core finds its WebAssembly, and the worker its language, by name, so these keep theirs. */
const FILES = {
  'worker.min.js': 'tesseract.js/dist/worker.min.js',
  'tesseract-core-simd-lstm.js': 'tesseract.js-core/tesseract-core-simd-lstm.js',
  'tesseract-core-simd-lstm.wasm': 'tesseract.js-core/tesseract-core-simd-lstm.wasm',
  'eng.traineddata.gz': '@tesseract.js-data/eng/4.0.0_best_int/eng.traineddata.gz',
  LICENSE: 'tesseract.js-core/LICENSE',
};

/** Ships Tesseract in the extension's `ocr/` folder. */
export function ocrFiles(): Plugin {
  const { resolve } = createRequire(import.meta.url);
  return {
    name: 'ocr-files',
    generateBundle() {
      for (const [name, path] of Object.entries(FILES)) {
        this.emitFile({ type: 'asset', fileName: `ocr/${name}`, source: readFileSync(resolve(path)) });
      }
    },
  };
}
