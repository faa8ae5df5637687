import { crx, type ManifestV3Export } from '@crxjs/vite-plugin';
import { defineConfig, type UserConfig } from 'vite';
import shared from './manifest.json' with { type: 'json' };
import pkg from './package.json' with { type: 'json' };
import { ocrFiles } from './scripts/ocr-files.ts';
import { pdfjsFiles } from './scripts/pdfjs-files.ts';

const BACKGROUND = 'background/background.ts';
const INTERSTITIAL = 'held/index.html';
const READERS = 'documents/index.html';
const WELCOME = 'options/welcome/index.html';
const OUT = process.env.SIGHTLINE_DIST ?? 'dist';

const manifestParts = {
  chrome: {
    minimum_chrome_version: '128',
    background: { service_worker: BACKGROUND, type: 'module' },
    storage: { managed_schema: 'managed-schema.json' },
  },
  firefox: {
    background: { scripts: [BACKGROUND], type: 'module' },
    browser_specific_settings: {
      gecko: {
        id: 'sightline@sightline-guard',
        strict_min_version: '140.0',
        data_collection_permissions: { required: ['none'] },
      },
    },
  },
};

/** Chrome filters requests by rules, and Firefox by a listener that can wait. */
const networkPermissions = {
  chrome: ['downloads', 'declarativeNetRequest'],
  firefox: ['downloads', 'webRequestBlocking'],
};

/** Firefox's background is a page, and needs no other to lay a document out. */
const readerPermissions = { chrome: ['offscreen'], firefox: [] };

function extension(browser: 'chrome' | 'firefox'): UserConfig {
  const manifest = {
    ...shared,
    version: pkg.version,
    ...manifestParts[browser],
    permissions: [...shared.permissions, ...networkPermissions[browser], ...readerPermissions[browser]],
    web_accessible_resources: [{ resources: [INTERSTITIAL], matches: ['<all_urls>'] }],
  } as ManifestV3Export;
  // By default crxjs loads content scripts asynchronously, which loses the race against an agent's first read.
  const standaloneFiles = shared.content_scripts.flatMap((script) => script.js);
  return {
    plugins: [crx({ manifest, browser, contentScripts: { standaloneFiles } }), ocrFiles(), pdfjsFiles()],
    build: {
      outDir: `${OUT}/${browser}`,
      emptyOutDir: true,
      target: 'es2023',
      // Left to its default, the minifier rewrites light-dark() so that it no longer follows color-scheme.
      cssTarget: ['chrome128', 'firefox140'],
      modulePreload: false,
      license: { fileName: 'THIRD-PARTY.md' },
      rolldownOptions: {
        input: { held: INTERSTITIAL, welcome: WELCOME, ...(browser === 'chrome' && { readers: READERS }) },
      },
    },
  };
}

const command: UserConfig = {
  publicDir: false,
  // Whatever an installed copy would not have is bundled.
  ssr: { noExternal: true, external: Object.keys(pkg.dependencies) },
  build: {
    ssr: true,
    outDir: OUT,
    emptyOutDir: false,
    target: 'node20',
    license: { fileName: 'THIRD-PARTY.md' },
    rolldownOptions: {
      input: { cli: 'gateway/cli.ts', host: 'gateway/host/main.ts' },
      // A chunk that imported from the command would wait for ever on its top-level await.
      preserveEntrySignatures: 'strict',
      // Side by side, since the code finds the host and the extension from its own file.
      output: { entryFileNames: '[name].js', chunkFileNames: 'cli-[name].js' },
    },
  },
};

export default defineConfig(({ mode }) => (mode === 'chrome' || mode === 'firefox' ? extension(mode) : command));
