import { homedir } from 'node:os';
import { join } from 'node:path';

function userDataFolder(): string {
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support');
  if (process.platform === 'win32') return process.env.LOCALAPPDATA || join(homedir(), 'AppData', 'Local');
  return process.env.XDG_DATA_HOME || join(homedir(), '.local', 'share');
}

/** It names no version, so that the extension's id and records outlive an upgrade. */
export const defaultProfile = (): string => join(userDataFolder(), 'sightline', 'profile');
