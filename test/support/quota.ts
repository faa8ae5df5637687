import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launch } from './launch.ts';

/** Launches a copy of the build without `unlimitedStorage`, so that a quota can stand in for a full disk. */
export const launchWithQuota: typeof launch = async (name, options) => {
  const builds = process.env.SIGHTLINE_DIST ?? 'dist';
  const copy = mkdtempSync(join(tmpdir(), 'sightline-quota-'));
  cpSync(join(builds, name), join(copy, name), { recursive: true });
  const path = join(copy, name, 'manifest.json');
  const manifest = JSON.parse(readFileSync(path, 'utf8'));
  manifest.permissions = manifest.permissions.filter((each: string) => each !== 'unlimitedStorage');
  writeFileSync(path, JSON.stringify(manifest));
  process.env.SIGHTLINE_DIST = copy;
  try {
    return await launch(name, options);
  } finally {
    process.env.SIGHTLINE_DIST = builds;
    rmSync(copy, { recursive: true });
  }
};
