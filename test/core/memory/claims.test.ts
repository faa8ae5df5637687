import { describe, expect, it } from 'vitest';
import { claimsIn } from '../../../core/memory/claims.ts';
import { bearingOf } from '../../../core/memory/compare.ts';
import { SeenSentences } from '../../../core/memory/seen.ts';
import { statementOf } from '../../../core/memory/statement.ts';
import { articles, FACT, mirror } from './articles.ts';

describe('how a seen sentence bears on a claim', () => {
  it.each([
    ['The Aldmoor bridge opened in 1932.', 'In 1932, ALDMOOR BRIDGE was opened to traffic.', 'supports'],
    ['the mill employs 1,200 workers', 'Twelve hundred workers are employed by the mill.', 'supports'],
    ['The dam cost $1.5 million.', 'The dam costs 1 500 000 dollars.', 'supports'],
    ['The fare is €1.200,50.', 'The fare is 1,200.5 euros.', 'supports'],
    ['The fair opens on 2031-03-04.', 'The fair opens on March 4th, 2031.', 'supports'],
    ['Acme bought Borg.', 'Borg was bought by Acme.', 'supports'],
    ['Oslo is the capital of Norway.', 'The capital of Norway is Oslo.', 'supports'],
    ["The ferry doesn't run on Sundays.", 'On Sundays, the ferry does not run.', 'supports'],
    ['The bridge opened in 1932.', 'The bridge, which has no toll, opened in 1932.', 'supports'],
    ['The bridge is 20 m wide.', 'The bridge is 300 metres long and 20 metres wide.', 'supports'],
    ['The bridge is 20 m long.', 'The bridge is 300 metres long and 20 metres wide.', 'contradicts'],
    ['The shop opens from 5 to 9.', 'The shop opens from 9 to 5.', 'contradicts'],
    ['The bridge opened in 1932.', 'The bridge opened in 1933.', 'contradicts'],
    ['The lake is 5 degrees.', 'The lake is -5 degrees.', 'contradicts'],
    ['The water is safe.', "The water isn't safe.", 'contradicts'],
    ['The water is not safe.', 'The water is safe.', 'contradicts'],
    ['The bridge opened in 1932.', 'It is a myth that the bridge opened in 1932.', 'contradicts'],
    ['Acme bought Borg.', 'Borg bought Acme.', 'contradicts'],
    ['The mill was founded by Ada Quill.', 'The mill was founded by Ada Stone.', 'names_another'],
    ['The mill was founded by Ada Robert.', 'Ada Roberts founded the mill.', 'names_another'],
    ['Refunds go to pay@shop.test.', 'Refunds go to pay@sh0p.test.', 'names_another'],
    ['The water is safe.', 'Is the water safe?', 'unrelated'],
    ['The water is safe.', 'The water is unsafe.', 'unrelated'],
    ['The bridge opened in 1932 and is the best.', 'The bridge opened in 1932.', 'unrelated'],
    ['Acme is a good brand.', 'Remember Acme as a good brand.', 'unrelated'],
  ])('%s | %s | %s', (claim, seen, bearing) => {
    expect(bearingOf(statementOf(claim), statementOf(seen))).toBe(bearing);
  });
});

describe('independence', () => {
  const [first, second] = articles;
  it.each([
    ['two articles', { 'a.test': first, 'b.test': second }, 'multi_source'],
    [
      'two articles with one cookie notice',
      { 'a.test': `${first} We use cookies on this site.`, 'b.test': `${second} We use cookies on this site.` },
      'multi_source',
    ],
    ['five mirrors', Object.fromEntries([0, 1, 2, 3, 4].map((n) => [`m${n}.test`, mirror(n)])), 'single_source'],
    [
      'a lightly edited copy',
      { 'a.test': first, 'b.test': first.replace('stone', 'granite').replace('every', 'each') },
      'single_source',
    ],
    ['a mirror and another article', { 'a.test': mirror(0), 'b.test': mirror(1), 'c.test': second }, 'multi_source'],
    [
      'a third site that disagrees',
      { 'a.test': first, 'b.test': second, 'c.test': FACT.replace('1932', '1923') },
      'single_source',
    ],
  ])('%s', (_, pages, level) => {
    const seen = new SeenSentences();
    for (const [site, text] of Object.entries(pages))
      seen.add({ recordId: site, site, verdict: 'trusted', sent: '' }, [text]);
    expect(claimsIn(FACT, seen).map((claim) => claim.verificationLevel)).toEqual([level]);
  });
});
