import { mkdirSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { ACCOUNT } from './account.ts';
import { runCommand } from './command.ts';

const DEFAULT = process.env.SIGHTLINE_APPS ?? join(tmpdir(), 'sightline-apps');

/** Makes the folder for programs, data, logs and screenshots, and gives its full path. */
export async function openWorkFolder(path = DEFAULT): Promise<string> {
  const folder = resolve(path);
  mkdirSync(folder, { recursive: true });
  // Programs are run from it, and anyone could have made a folder of this name.
  if (statSync(folder).uid !== process.getuid?.()) throw new Error(`${folder} belongs to another user.`);
  await runCommand(['test', '-x', folder], { uid: ACCOUNT.uid, gid: ACCOUNT.gid, cwd: '/' }).catch(() => {
    throw new Error(`The user ${ACCOUNT.user} cannot enter ${folder}. Name another folder with --work.`);
  });
  return folder;
}
