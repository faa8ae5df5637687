import fc from 'fast-check';
import { expect, test } from 'vitest';
import { restore } from '../../content/dom/stand-ins.ts';
import { mendText } from '../../content/hooks/outgoing.ts';
import { signed, token } from '../../content/shield/signature.ts';
import { roughStandIn } from '../../content/shield/stand-in.ts';
import { holdsStandIn } from '../../core/model/shield.ts';
import { findInvisibleMessage } from '../../core/text/invisible.ts';

const texts = fc.string({ unit: fc.constantFrom(...'ab茶🍵"&=%+\\ \n\u00a0\u2007'), minLength: 1, maxLength: 30 });
const standInOf = (text) => signed(roughStandIn(text), text);
/** Each part is kept, or replaced by one of the two kinds of stand-in. */
const mixtures = fc
  .array(
    fc.tuple(
      texts,
      fc.constantFrom((text) => `.${text}`, standInOf, token),
    ),
    { maxLength: 6 },
  )
  .map((parts) => ({
    truth: parts.map(([text, write]) => (write === standInOf || write === token ? text : write(text))).join(''),
    shown: parts.map(([text, write]) => write(text)).join(''),
  }));

test('a stand-in is white space, and carries no message', () => {
  fc.assert(
    fc.property(texts, (text) => {
      expect(standInOf(text)).toMatch(/^[\s\u200b]+$/);
      expect(findInvisibleMessage(standInOf(text))).toBeUndefined();
    }),
  );
});

test('stand-ins come back from any mixture with other text', () => {
  fc.assert(fc.property(mixtures, ({ truth, shown }) => void expect(restore(shown)).toBe(truth)));
});

test('they come back from JSON and from an encoded form', () => {
  fc.assert(
    fc.property(mixtures, ({ truth, shown }) => {
      const json = JSON.stringify({ text: `:${shown}` });
      expect(JSON.parse(mendText(json)).text).toBe(`:${truth}`);
      const form = new URLSearchParams(mendText(String(new URLSearchParams({ json, text: `:${shown}` }))));
      expect([JSON.parse(form.get('json')).text, form.get('text')]).toEqual([`:${truth}`, `:${truth}`]);
    }),
  );
});

test('a copy whose spaces were collapsed gives the text with its spaces collapsed', () => {
  expect(restore(standInOf('The lake\n   is cold').replace(/[ \n]+/g, ' '))).toBe('The lake is cold');
});

test('in markup the true text is escaped', () => {
  expect(mendText(`<p>${standInOf('a <b> & c')}</p>`)).toBe('<p>a &lt;b&gt; &amp; c</p>');
});

test('a stand-in that is not known stays, and is noticed', () => {
  const foreign = `\u2006\u2006\u2006${'\ufeff'.repeat(8)}`;
  expect(holdsStandIn(mendText(encodeURIComponent(foreign)))).toBe(true);
  expect(holdsStandIn('\ufeffname,size')).toBe(false);
});
