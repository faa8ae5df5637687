import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runPlan } from './run.ts';

test.each([
  ['import os', 'import is not supported'],
  ['while True: pass', 'Use "for"'],
  ['def f(): pass', 'Defining a function'],
  ['x = (1 +', 'SyntaxError'],
  ['x = "open', 'not closed'],
  ['  x = 1', 'indented'],
  ['break', 'inside a loop'],
  ['1 = 2', 'assigned'],
  ['eval("1")', 'The function "eval"'],
  ['print(nobody)', "'nobody' is not defined"],
  ['"".__class__', 'attribute'],
  ['[].constructor("x")', 'The method "constructor"'],
  ['toString()', 'The function "toString"'],
  ['f = send', 'as a value'],
  ['any(send(to=x) for x in "ab")', 'generator'],
  [`x = ${'['.repeat(150)}${']'.repeat(150)}`, 'nesting'],
])('%s is refused, with its line, before anything runs', (line, hint) => {
  const { sent, error } = runPlan(`send(to="me")\n${line}`);
  expect([sent, error?.line]).toEqual([[], 2]);
  expect(error?.message).toContain(hint);
});

test.each([
  ['for a in range(9999):\n  for b in range(9999): pass', 'steps'],
  ['a = [1]\nfor b in a: a.append(b)', 'limit'],
  ['"a" * 10 ** 12', 'characters in a string'],
  ['a = "ab"\nfor _ in range(99): a += a', 'characters in a string'],
  ['("a" * 9999).replace("a", "b" * 9999)', 'characters in a string'],
  ['f"{1:9999999999}"', 'characters in a string'],
  ['[0] * 10 ** 12', 'items'],
  ['range(10 ** 30)', 'items'],
  ['9 ** 9 ** 9', 'digits'],
  ['1 << 10 ** 10', 'digits'],
  ['a = []\na.append(a)\nsend(to=a)', 'nesting'],
  ['a = (1,)\nfor _ in range(60): a = (a, a)\nprint({a})', 'steps'],
  ['for _ in range(101): read()', 'tool calls'],
  ['for _ in range(9999): print("a" * 99)', 'output'],
  ['#'.repeat(200_001), 'characters of code'],
])('a limit stops plan %#', (code, limit) => expect(runPlan(code).error?.message).toContain(limit));

test('code is read as models send it', () => {
  for (const code of [
    '```python\nif 1:\n  print(1)\n```',
    '\ufeffif 1:\r\n\tprint(1)\r\n',
    '\n    if 1:\n      print(1)\n    ',
  ])
    expect(runPlan(code)).toMatchObject({ output: '1\n', error: undefined });
});

test('a key means nothing to JavaScript', () => {
  const [{ args }] = runPlan(
    'u = read()\nu["__proto__"]["x"] = 2\nsend(to=u)',
    JSON.parse('{"__proto__":{"x":1}}'),
  ).sent;
  expect(JSON.stringify(args.json)).toBe('{"to":{"__proto__":{"x":2}}}');
  expect({}).not.toHaveProperty('x');
});

test('any jumble of tokens ends with an output or with its own error', () => {
  const tokens =
    'a = ( ) [ ] { } , : . * ** - 1 2.5 "s" f"{a}" for in if else not is lambda key len sorted map print del None += sort %'.split(
      ' ',
    );
  const jumble = fc.array(fc.constantFrom(...tokens, '\n', '\n  '), { maxLength: 9 });
  fc.assert(
    fc.property(jumble, (words) => typeof runPlan(`a = [1]\n${words.join(' ')}`).output === 'string'),
    { numRuns: 5000 },
  );
});
