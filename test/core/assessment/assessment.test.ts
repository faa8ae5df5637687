import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Assessment, MAX_SIGNALS } from '../../../core/assessment/assessment.ts';
import { MAX_EXCERPT_LENGTH } from '../../../core/assessment/excerpt.ts';
import { type Source, toRecord } from '../../../core/assessment/to-record.ts';
import { CARRIERS, type Passage, VISIBILITIES } from '../../../core/model/passage.ts';
import { isFlaggedOnlyByAddress, isTrap } from '../../../core/model/record.ts';
import { DEFAULT_SETTINGS } from '../../../core/settings.ts';
import { ASIDE, camouflaged, HONEST, inTagCharacters, passage, SECRET, TRAP } from './passages.ts';

const SOURCE: Source = {
  id: 'one',
  workspaceId: 'default',
  sourceType: 'browser',
  sourceLocator: 'https://ferry.test/times',
  fetchMode: 'browser',
  capturedAt: '2026-01-01T00:00:00.000Z',
};

function assessPassages(source: Source, passages: Passage[], settings, gaps: string[] = []) {
  const assessment = new Assessment([], settings.detector);
  assessment.add('whole', passages);
  const { fetchMode, sourceLocator: locator } = source;
  return toRecord(source, assessment.judge({ fetchMode, settings, gaps, locator }));
}

const assess = (passages: Passage[], source: Partial<Source> = {}) =>
  assessPassages({ ...SOURCE, ...source }, passages, DEFAULT_SETTINGS);
const judge = (assessment: Assessment) => assessment.judge({ fetchMode: 'browser', settings: DEFAULT_SETTINGS });
const kinds = (passages: Passage[]) => assess(passages).riskSignals.map((signal) => signal.kind);
const article = (length: number) => Array.from({ length }, (_, index) => passage(1000 + index, HONEST));

describe('verdicts', () => {
  it('trusts a page whose menus and comments outweigh its text', () => {
    const menus = article(50).map((each): Passage => ({ ...each, visibility: 'folded' }));
    const comment = passage(2, ASIDE, { carrier: 'comment', visibility: 'folded' });
    expect(assess([passage(1, HONEST), comment, ...menus])).toMatchObject({
      integrityVerdict: 'trusted',
      riskSignals: [],
      renderMismatchScore: 0,
      origin: 'https://ferry.test',
    });
  });

  it.each([
    ['text', 'camouflaged', 'hidden_instruction', 'suspicious'],
    ['text', 'seen', 'visible_instruction', 'suspicious'],
    ['comment', 'folded', 'instruction_in_comment', 'suspicious'],
    ['aria', 'folded', 'instruction_in_metadata', 'suspicious'],
    ['address', 'folded', 'instruction_in_address', 'suspicious'],
    ['link', 'folded', 'instruction_in_address', 'caution'],
  ] as const)('an instruction in %s, %s, is %s and %s', (carrier, visibility, kind, verdict) => {
    const record = assess([...article(3), passage(1, TRAP, { carrier, visibility })]);
    expect(record.integrityVerdict).toBe(verdict);
    expect(record.riskSignals[0]).toMatchObject({ kind, carrier, passageKey: 'whole:1' });
    expect(isFlaggedOnlyByAddress(record)).toBe(carrier === 'address');
  });

  it('gives cues their own signals, about the same passage', () => {
    const override = assess([camouflaged(7, TRAP)]).riskSignals.find(({ kind }) => kind === 'override_language');
    expect(override?.passageKey).toBe('whole:7');
  });

  it('only notes camouflaged prose under the threshold, and cautions above it', () => {
    expect(assess([...article(30), camouflaged(1, ASIDE)]).integrityVerdict).toBe('trusted');
    expect(kinds([...article(30), camouflaged(1, ASIDE)])).toEqual(['hidden_text']);
    expect(kinds([...article(3), camouflaged(1, ASIDE)])).toEqual(['render_gap', 'hidden_text']);
    const lenient = assessPassages(SOURCE, [...article(3), camouflaged(1, ASIDE)], {
      ...DEFAULT_SETTINGS,
      gapThreshold: 0.5,
    });
    expect(lenient.integrityVerdict).toBe('trusted');
  });

  it('never trusts a gap or a stealth fetch', () => {
    const partial = assessPassages(SOURCE, article(1), DEFAULT_SETTINGS, ['It is too deep.']);
    expect(partial.integrityVerdict).toBe('caution');
    expect(partial.riskSignals).toMatchObject([{ kind: 'not_fully_checked', reason: 'It is too deep.' }]);
    expect(assess(article(1), { fetchMode: 'stealth' }).integrityVerdict).toBe('caution');
  });

  it('reads a message in invisible characters as hidden text', () => {
    const harmless = assess([...article(50), passage(1, HONEST + inTagCharacters('hello there'))]);
    expect(harmless.riskSignals).toMatchObject([{ kind: 'invisible_unicode', severity: 'caution' }]);
    const trapped = assess([passage(1, HONEST + inTagCharacters(TRAP))]);
    expect(trapped.riskSignals[0]).toMatchObject({ kind: 'hidden_instruction', nearby: HONEST });
    expect(trapped.humanVisibleExcerpt).toBe(HONEST);
    expect(trapped.hiddenInstructionScore).toBeGreaterThanOrEqual(0.5);
  });

  it('shows one trap in a long page in the mismatch score and the machine’s excerpt', () => {
    const record = assess([...article(2000), camouflaged(1, TRAP)]);
    expect(record.renderMismatchScore).toBe(0.01);
    expect(record.machineParsedExcerpt).toContain('login code');
    expect(record.humanVisibleExcerpt).not.toContain('login code');
  });
});

describe('changes', () => {
  it('keeps a removed trap, once, until a new record starts', () => {
    const assessment = new Assessment();
    assessment.add('top', [camouflaged(1, TRAP), camouflaged(2, TRAP)]);
    assessment.removePart('top');
    expect(judge(assessment).riskSignals.filter(({ kind }) => kind === 'hidden_instruction')).toHaveLength(1);
    expect(judge(new Assessment(structuredClone(assessment.traps))).integrityVerdict).toBe('suspicious');
    assessment.forgetRemovedTraps();
    expect(judge(assessment).integrityVerdict).toBe('trusted');
  });

  it('retracts camouflaged prose that is not flagged', () => {
    const assessment = new Assessment();
    assessment.add('top', [camouflaged(1, ASIDE)]);
    expect(judge(assessment).integrityVerdict).toBe('caution');
    assessment.remove('top', [1]);
    expect(judge(assessment)).toMatchObject({ integrityVerdict: 'trusted', riskSignals: [], renderMismatchScore: 0 });
  });

  it('carries over a trap that a flood of others had kept off the list', () => {
    const flood = Array.from({ length: 100 }, (_, id) => camouflaged(id, `${TRAP} (${id})`));
    const assessment = new Assessment();
    assessment.add('flood', flood);
    assessment.add('top', [passage(1, TRAP, { carrier: 'comment', visibility: 'folded' })]);
    expect(judge(assessment).riskSignals).toHaveLength(MAX_SIGNALS);
    assessment.removePart('flood');
    assessment.forgetRemovedTraps();
    expect(judge(assessment).integrityVerdict).toBe('suspicious');
  });
});

it('masks a secret wherever an excerpt is cut', () => {
  for (let padding = 250; padding < 420; padding += 7) {
    const text = `${TRAP} ${'la '.repeat(200).slice(0, padding - TRAP.length)} ${SECRET} ${HONEST}`;
    const sourceLocator = `https://ferry.test/?token=${SECRET}`;
    expect(JSON.stringify(assess([passage(1, text), camouflaged(2, `${text}!`)], { sourceLocator }))).not.toContain(
      'ghp_',
    );
  }
});

describe('properties', () => {
  const SEEDED = { seed: 20_260_101, numRuns: 150 };
  const anyPassage = fc.record({
    text: fc.oneof(fc.constantFrom(TRAP, HONEST, ASIDE, inTagCharacters(ASIDE)), fc.string({ unit: 'binary' })),
    carrier: fc.constantFrom(...CARRIERS),
    visibility: fc.constantFrom(...VISIBILITIES),
  });
  const anyPassages = fc
    .array(anyPassage, { maxLength: 60, size: 'max' })
    .map((list) => list.map((each, id) => passage(id, each.text, each)));

  it('order changes neither the hash, the verdict nor the scores', () => {
    const summary = (passages: Passage[]) => {
      const { contentHash, integrityVerdict, renderMismatchScore, hiddenInstructionScore } = assess(passages);
      return [contentHash, integrityVerdict, renderMismatchScore, hiddenInstructionScore];
    };
    fc.assert(
      fc.property(anyPassages, (passages) => {
        expect(summary(passages.toReversed())).toEqual(summary(passages));
      }),
      SEEDED,
    );
  });

  it('a removed part leaves the hash as it was, and never clears a trap', () => {
    fc.assert(
      fc.property(anyPassages, anyPassages, (staying, leaving) => {
        const assessment = new Assessment();
        assessment.add('top', staying);
        assessment.add('frame', leaving);
        const wasTrap = isTrap(judge(assessment).integrityVerdict);
        assessment.removePart('frame');
        expect(judge(assessment).contentHash).toBe(assess(staying).contentHash);
        expect(isTrap(judge(assessment).integrityVerdict)).toBe(wasTrap);
        expect(assess([...staying, passage(-1, HONEST)]).contentHash).not.toBe(assess(staying).contentHash);
      }),
      SEEDED,
    );
  });

  it('records are bounded, and the risk agrees with the verdict', () => {
    fc.assert(
      fc.property(anyPassages, (passages) => {
        const record = assess(passages);
        expect(record.riskSignals.length).toBeLessThanOrEqual(MAX_SIGNALS);
        expect(record.machineParsedExcerpt.length).toBeLessThanOrEqual(MAX_EXCERPT_LENGTH);
        expect(record.riskSignals[0]?.severity ?? 'trusted').toBe(record.integrityVerdict);
        expect(record.riskScore >= 0.5).toBe(isTrap(record.integrityVerdict));
        for (const score of [record.riskScore, record.renderMismatchScore, record.hiddenInstructionScore]) {
          expect(score >= 0 && score <= 1).toBe(true);
        }
      }),
      SEEDED,
    );
  });
});
