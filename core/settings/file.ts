import { parse } from 'jsonc-parser';
import { positionIn } from '../model/policy-sources.ts';
import { decodeText } from '../text/decode.ts';
import { checkJsonc, JSONC } from '../text/jsonc.ts';
import { isObject, quoted, readSettings } from './read.ts';
import type { Settings } from './schema.ts';

const FORMAT = 'sightline-settings';
const VERSION = 1;
const MAX_BYTES = 4_000_000;
const MAX_NAMED = 20;

export const writeSettingsFile = (settings: Partial<Settings>): string =>
  `${JSON.stringify({ format: FORMAT, version: VERSION, settings }, null, 2)}\n`;

function parseJson(text: string): unknown {
  checkJsonc(text, (offset) => new Error(`The file is not valid JSON: see ${positionIn(text, offset)}.`));
  return parse(text, [], JSONC);
}

/** All or nothing: throws, naming the unknown and invalid fields, unless the whole file is good. */
export function readSettingsFile(bytes: Uint8Array): Partial<Settings> {
  if (bytes.length > MAX_BYTES) throw new Error('A settings file has at most 4 MB.');
  const file = parseJson(decodeText(bytes));
  if (!isObject(file) || file.format !== FORMAT) throw new Error(`The file does not say "format": "${FORMAT}".`);
  const { format: _, version, settings, ...strays } = file;
  if (version !== VERSION) throw new Error(`This Sightline reads only files that say "version": ${VERSION}.`);
  if (!isObject(settings)) throw new Error('The file has no "settings" object.');
  const { values, problems } = readSettings(settings);
  problems.push(...Object.keys(strays).map((name) => `${quoted(name)} is not a field of a settings file.`));
  if (problems.length === 0) return values;
  const more = problems.length > MAX_NAMED ? [`And ${problems.length - MAX_NAMED} more.`] : [];
  throw new Error([...problems.slice(0, MAX_NAMED), ...more].join('\n'));
}
