import { existsSync } from 'node:fs';
import { chmod, cp, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { LINK_FILE, type LinkAddress } from '../../core/protocol/link.ts';
import type { BrowserName } from './find.ts';

/** The bundled command lies beside the builds; run from source, they are in the project's output folder. */
function buildsFolder(): string {
  const here = fileURLToPath(new URL('.', import.meta.url));
  return import.meta.url.endsWith('.ts') ? resolve(here, '../..', process.env.SIGHTLINE_DIST ?? 'dist') : here;
}

/** Copies the build into the profile with the link's address. Chrome derives the id from the path, so it is fixed. */
export async function stageExtension(name: BrowserName, profile: string, address: LinkAddress): Promise<string> {
  const build = join(buildsFolder(), name);
  if (!existsSync(join(build, 'manifest.json'))) throw new Error(`No extension in ${build}. Run "npm run build".`);
  const copy = join(profile, 'sightline-extension');
  await rm(copy, { recursive: true, force: true });
  await cp(build, copy, { recursive: true });
  await chmod(copy, 0o700);
  await writeFile(join(copy, LINK_FILE), JSON.stringify(address), { mode: 0o600 });
  return copy;
}
