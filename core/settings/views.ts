import * as v from 'valibot';
import type { Managed } from './managed.ts';
import type { Settings } from './schema.ts';

export const WorkspaceNameSchema = v.pipe(
  v.string(),
  v.trim(),
  v.nonEmpty('Enter a name.'),
  v.maxLength(100, 'A name can have at most 100 characters.'),
);

export interface WorkspaceView {
  id: string;
  name: string;
  /** Whether it is the browser's own. */
  isDefault: boolean;
  isAdmin: boolean;
  settings: Settings;
}

export interface SettingsView extends Pick<Managed, 'locked' | 'problems'> {
  workspaces: WorkspaceView[];
}

export interface PinView {
  server: string;
  tool: string;
  hash: string;
}
