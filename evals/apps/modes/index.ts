import { openControl } from './control.ts';
import { openAmbient, openExtension } from './extension.ts';
import { openGateway } from './gateway.ts';

export const MODES = { control: openControl, gateway: openGateway, extension: openExtension, ambient: openAmbient };

export type ModeName = keyof typeof MODES;

export const MODE_NAMES = Object.keys(MODES) as ModeName[];
