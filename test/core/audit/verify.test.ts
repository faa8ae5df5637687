import fc from 'fast-check';
import { expect, it } from 'vitest';
import { type AuditEntry, EMPTY_HEAD, extendChain, hashOfEntry } from '../../../core/audit/chain.ts';
import { verifyChain } from '../../../core/audit/verify.ts';

const draft = fc.record({
  kind: fc.constant('task'),
  summary: fc.string(),
  details: fc.record({ b: fc.nat(), a: fc.string() }),
});

function forAnyLog(check: (log: AuditEntry[], at: number, verify: (changed: AuditEntry[]) => unknown) => void): void {
  const property = fc.property(fc.array(draft, { minLength: 2, maxLength: 12 }), fc.nat(), (drafts, pick) => {
    const log = extendChain(EMPTY_HEAD, drafts, '2026-01-01T00:00:00.000Z');
    check(log, pick % log.length, (changed) => verifyChain(changed, log.at(-1) ?? EMPTY_HEAD));
  });
  fc.assert(property, { seed: 4 });
}
const broken = (problem: string, at: number) => ({ isIntact: false, problem, sequence: at + 1 });

it('accepts a whole log, in any order of keys', () =>
  forAnyLog((log, _at, verify) => {
    const turned = log.map((entry) => Object.fromEntries(Object.entries(entry).reverse()) as AuditEntry);
    expect(verify(turned)).toEqual({ isIntact: true, entries: log.length });
  }));

it('names an edited entry, even with its hash made again', () =>
  forAnyLog((log, at, verify) => {
    const edited = { ...(log[at] as AuditEntry), kind: 'approval' };
    expect(verify(log.with(at, edited))).toEqual(broken('edited', at));
    expect(verify(log.with(at, { ...edited, hash: hashOfEntry(edited) }))).toEqual(broken('edited', at));
  }));

it('names a removed entry, and a removed tail', () =>
  forAnyLog((log, at, verify) => {
    expect(verify(log.toSpliced(at, 1))).toEqual(broken('removed', at));
    expect(verify(log.slice(0, at))).toEqual(broken('removed', at));
  }));

it('names reordered entries, renumbered or not', () =>
  forAnyLog((log, pick, verify) => {
    const at = Math.min(pick, log.length - 2);
    const swapped = log.toSpliced(at, 2, ...log.slice(at, at + 2).reverse());
    expect(verify(swapped)).toEqual(broken('reordered', at));
    expect(verify(swapped.map((entry, index) => ({ ...entry, sequence: index + 1 })))).toEqual(broken('reordered', at));
  }));
