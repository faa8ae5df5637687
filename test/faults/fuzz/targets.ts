import { checkExport } from '../../../core/audit/export.ts';
import { logsAddress } from '../../../core/audit/otlp.ts';
import { readBackup } from '../../../core/backup/file.ts';
import { unreadable } from '../../../core/files/file-reading.ts';
import { recognise } from '../../../core/files/recognise.ts';
import { formatOfText } from '../../../core/files/text-format.ts';
import { hostOf, parseHosts } from '../../../core/hosts.ts';
import { Findings } from '../../../core/inbound/findings.ts';
import { OverLimit } from '../../../core/inbound/limits.ts';
import { paragraphsOf } from '../../../core/inbound/paragraphs.ts';
import { sectionsOf } from '../../../core/inbound/playwright-sections.ts';
import { Sanitiser } from '../../../core/inbound/sanitiser.ts';
import { isMessage } from '../../../core/inbound/wording.ts';
import { PlanError } from '../../../core/plan/errors.ts';
import { opaAddress } from '../../../core/policy/team/opa.ts';
import { parseToolPolicy } from '../../../core/policy/team/tool-file.ts';
import { isAllowed } from '../../../core/policy/team/tool-values.ts';
import { decodingsOf } from '../../../core/provenance/decodings.ts';
import { saysSignedIn } from '../../../core/provenance/personal.ts';
import { addressForm, valuesIn, wholeValue } from '../../../core/provenance/values.ts';
import { maskAddress, maskSecrets } from '../../../core/secrets.ts';
import { readSettingsFile } from '../../../core/settings/file.ts';
import { readManaged } from '../../../core/settings/managed.ts';
import { DEFAULT_SETTINGS } from '../../../core/settings.ts';
import { registrableDomain } from '../../../core/sites.ts';
import { decodeText } from '../../../core/text/decode.ts';
import { embeddedTexts } from '../../../core/text/embedded.ts';
import { findInvisibleMessage } from '../../../core/text/invisible.ts';
import { findMarkup, withoutFormatting } from '../../../core/text/markup.ts';
import { normalize } from '../../../core/text/normalize.ts';
import { isProse } from '../../../core/text/prose.ts';
import { readingsOf } from '../../../core/text/readings.ts';
import { addressesWrittenIn, addressIn, leavesTheWeb, splitAddresses } from '../../../core/tools/addresses.ts';
import { differenceOf, faultOfDefinition, pinOf } from '../../../core/tools/definition.ts';
import { isForeignDiff, isForeignPrompt } from '../../../core/tools/host/foreign.ts';
import { inspectHostCall } from '../../../core/tools/host/inspect.ts';
import { overreachOf } from '../../../core/tools/overreach.ts';
import { topicOf } from '../../../core/tools/topic.ts';
import { readDocx } from '../../../documents/docx/read.ts';
import { openContainer } from '../../../documents/image/container.ts';
import { checkDeclaredSize } from '../../../documents/image/decode.ts';
import { unseenInLatex } from '../../../documents/latex/walk.ts';
import { marksOf } from '../../../documents/markdown/blocks.ts';
import { maskedForRendering } from '../../../documents/markdown/raw-html.ts';
import { Unreadable } from '../../../documents/reader.ts';
import { fieldsOf } from '../../../documents/text/csv.ts';
import { parseConfig } from '../../../gateway/mcp/config.ts';
import { runPlan } from '../../core/plan/run.ts';
import { docx } from '../../documents/docx-by-hand.ts';
import * as samples from './samples.ts';

export interface Target {
  samples: string[];
  read(input: string): unknown;
  /** The exact classes that it may throw. A plain `Error` is one of ours; a `TypeError` or `RangeError` never is. */
  refusals: unknown[];
}

const target = (samples: string[], read: Target['read'], ...refusals: unknown[]): Target => ({
  samples,
  read,
  refusals,
});
const all =
  (...readers: Target['read'][]) =>
  (input: string) =>
    readers.map((read) => read(input));
const bytes = (input: string) => new Uint8Array(Buffer.from(input, 'latin1'));

const { PROSE, ADDRESSES, COMMANDS, RESULTS, DOCX_FILES, IMAGES } = samples;
const pin = (description: string) => pinOf({ name: 'a', description }).definition;
const TABLES = Object.keys(JSON.parse(samples.BACKUP).tables);
/** Inner files and layout need a browser, so they count as unread. */
const unread = async () => unreadable('This needs a browser.');
const readers = { html: () => Promise.reject(new Error('No layout')), file: unread };
const context = { name: '', detector: true, progress() {}, inner: unread };
const command = (value: string) => ({
  tool: 'run',
  fields: [{ name: 'command', value }],
  isScript: true,
  isWrite: true,
});

export const TARGETS: Record<string, Target> = {
  readings: target(PROSE, readingsOf),
  normalize: target(PROSE, all(normalize, isProse, findInvisibleMessage)),
  embedded: target(RESULTS, (input) => ['script', 'style', 'json'].map((syntax) => embeddedTexts(input, syntax))),
  secrets: target(PROSE, maskSecrets),
  'masked-address': target(ADDRESSES, maskAddress),
  decodings: target(PROSE, decodingsOf),
  values: target([...PROSE, ...ADDRESSES], all(valuesIn, wholeValue, addressForm, saysSignedIn)),
  sanitiser: target(
    RESULTS,
    (text) => new Sanitiser(new Findings(), { ...DEFAULT_SETTINGS, readers }).object({ text }),
    OverLimit,
  ),
  markup: target(RESULTS, all(findMarkup, withoutFormatting, paragraphsOf, isMessage), OverLimit),
  playwright: target(RESULTS, (input) => sectionsOf(input, 'browser_snapshot', {})),
  'file-kind': target([...IMAGES, ...DOCX_FILES, ...RESULTS], (input) => recognise(bytes(input), 'file')),
  'text-kind': target([...RESULTS, ...samples.LATEX], (input) => formatOfText(decodeText(bytes(input)))),
  plan: target(samples.PLANS, runPlan, PlanError),
  'tool-policy': target(samples.TOOL_POLICIES, parseToolPolicy, Error),
  glob: target(ADDRESSES, (input) => isAllowed(input, ['*@*.test', 'https://**/a/**/*b', '*a*a*a*b'])),
  endpoints: target(ADDRESSES, all(logsAddress, opaAddress), Error),
  recipients: target(
    ADDRESSES,
    all(splitAddresses, addressesWrittenIn, leavesTheWeb, (input) => addressIn(input, true)),
  ),
  commands: target(COMMANDS, (input) => inspectHostCall(command(input), 'Build it')),
  foreign: target(COMMANDS, (input) => [isForeignDiff(input, 'Fix it'), isForeignPrompt(input, 'Fix it')]),
  definitions: target(
    PROSE,
    all(
      overreachOf,
      topicOf,
      (input) => faultOfDefinition(pin(input)),
      (input) => differenceOf(pin(PROSE[0]), pin(input)),
    ),
  ),
  backup: target([samples.BACKUP], (input) => readBackup(input, TABLES), Error),
  audit: target(samples.AUDITS, (input) => checkExport(input.split(/\r?\n/)), Error),
  hosts: target(ADDRESSES, all(parseHosts, hostOf, registrableDomain)),
  settings: target(samples.SETTINGS, (input) => readSettingsFile(Buffer.from(input)), Error),
  managed: target([...ADDRESSES, ...samples.TOOL_POLICIES], (input) =>
    readManaged(Object.fromEntries(Object.keys(DEFAULT_SETTINGS).map((name) => [name, input]))),
  ),
  config: target(samples.CONFIGS, parseConfig, Error),
  markdown: target(samples.MARKDOWN, (input) => maskedForRendering(input, marksOf(input)), OverLimit, Unreadable),
  latex: target(samples.LATEX, (input) => unseenInLatex(input), OverLimit, Unreadable),
  csv: target(samples.CSV, (input) => [...fieldsOf(input)], OverLimit, Unreadable),
  'docx-zip': target(DOCX_FILES, (input) => readDocx(bytes(input), context), OverLimit, Unreadable),
  'docx-xml': target(samples.DOCX_BODIES, (input) => readDocx(docx(input), context), OverLimit, Unreadable),
  image: target(
    IMAGES,
    (input) => [checkDeclaredSize(bytes(input)), openContainer(bytes(input))],
    OverLimit,
    Unreadable,
  ),
};
