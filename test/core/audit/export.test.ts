import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { EMPTY_HEAD, extendChain } from '../../../core/audit/chain.ts';
import { AUDIT_FORMATS, checkExport, exportLines } from '../../../core/audit/export.ts';
import { logsAddress, logsRequest } from '../../../core/audit/otlp.ts';
import { verifyChain } from '../../../core/audit/verify.ts';
import '../../support/seed.ts';

const AT = '2030-01-01T00:00:00.000Z';
const hostile = fc.string({ unit: fc.constantFrom(...'=+-@\'",;|\\\t\r\n \u202e\u2028\u0085\u{e0041}aé😀<') });
const draft = fc.record(
  { kind: hostile, summary: hostile, taskId: hostile, details: fc.dictionary(hostile, hostile) },
  { requiredKeys: ['kind', 'summary'] },
);
const logs = fc.array(draft, { minLength: 2, maxLength: 6 }).map((drafts) => extendChain(EMPTY_HEAD, drafts, AT));

describe.each(AUDIT_FORMATS)('an export as %s', (format) => {
  const linesOf = (entries, { sequence, hash } = entries.at(-1)) =>
    [...exportLines({ checkpoint: EMPTY_HEAD, head: { sequence, hash }, entries }, format)]
      .join('')
      .trimEnd()
      .split(/\r?\n/);

  it('gives back every entry, and holds no control character or formula', () =>
    fc.assert(
      fc.asyncProperty(logs, async (entries) => {
        const lines = linesOf(entries);
        const read = [];
        const { verification } = await checkExport(lines, (entry) => read.push(entry));
        expect([verification, read]).toEqual([{ isIntact: true, entries: entries.length }, entries]);
        expect(lines.join('').slice(1)).not.toMatch(/[\p{Cc}\p{Cf}\p{Zl}]/u);
        if (format === 'csv') for (const line of lines) expect(line).not.toMatch(/(?:^|[,;|])[ "]{0,20}[=+\-@]/);
      }),
    ));

  it('names an entry that was removed, changed or cut', () =>
    fc.assert(
      fc.asyncProperty(logs, fc.nat(), async (entries, pick) => {
        const at = pick % entries.length;
        const head = entries.at(-1);
        const lines = linesOf(entries);
        const place = at - entries.length;
        for (const damaged of [
          lines.slice(0, place),
          [...lines.slice(0, place), lines.at(place).slice(0, -9)],
          linesOf(entries.toSpliced(at, 1), head),
          linesOf(entries.with(at, { ...entries[at], summary: 'other' }), head),
        ]) {
          expect((await checkExport(damaged)).verification).toMatchObject({ isIntact: false, sequence: at + 1 });
        }
      }),
    ));
});

it('refuses a checkpoint that the log does not vouch for', () => {
  const log = extendChain(EMPTY_HEAD, Array(3).fill({ kind: 'task', summary: 'A task began.' }), AT);
  expect(verifyChain(log.slice(1), log[2], log[0])).toEqual({ isIntact: false, problem: 'removed', sequence: 1 });
});

it('sends a collector no text, in whichever field it is', () => {
  const text = 'Quince kettle';
  const details = { locator: text, host: 'quince.test', reason: text, rule: text, event: text, verdict: 'blocked' };
  const log = extendChain(EMPTY_HEAD, [{ kind: text, summary: text, taskId: text, subjectId: text, details }], AT);
  const sent = JSON.stringify(logsRequest(log, 'one'));
  expect(sent).not.toMatch(/quince/i);
  expect(sent).toContain('{"key":"sightline.verdict","value":{"stringValue":"blocked"}}');
});

it.each(['', '/', '/v1/logs', '/v1/logs/'])('finds the logs address of a collector that ends in "%s"', (end) => {
  expect(logsAddress(`https://otel.test${end}`)).toBe('https://otel.test/v1/logs');
});
