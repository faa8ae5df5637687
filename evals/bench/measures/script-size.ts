import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import * as v from 'valibot';
import { judged, type Measure } from './measure.ts';

const TARGET_BYTES = 400_000;
const ManifestSchema = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({ content_scripts: v.array(v.object({ js: v.array(v.string()) })) }),
);

export const scriptSize: Measure = async function* ({ browser }) {
  const build = join(process.env.SIGHTLINE_DIST ?? 'dist', browser);
  const manifest = v.parse(ManifestSchema, await readFile(join(build, 'manifest.json'), 'utf8'));
  const files = await Promise.all(
    manifest.content_scripts.flatMap(({ js }) => js).map((file) => stat(join(build, file))),
  );
  const bytes = files.reduce((sum, { size }) => sum + size, 0);
  yield judged(bytes < TARGET_BYTES, `content scripts ${(bytes / 1000).toFixed(0)} KB (under ${TARGET_BYTES / 1000})`);
};
