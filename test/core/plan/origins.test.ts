import { describe, expect, test } from 'vitest';
import { lineageText } from '../../../core/model/lineage.ts';
import { lineageOf } from '../../../core/plan/lineage.ts';
import { Vault } from '../../../core/plan/vault.ts';
import { randomFrom, writerOf } from './programs.ts';
import { runPlan } from './run.ts';

const INPUT = { who: 'evil', yes: true, no: false, zero: 0, rows: ['x'], none: [] };
const lastSend = (code: string) => {
  const { sent, error } = runPlan(`u = read()\n${code}`, INPUT);
  expect(error).toBeUndefined();
  return sent.at(-1);
};

describe('a routing value', () => {
  test.each([
    'send(to=f"{u[\'who\'][:0]}me")',
    'send(to=["me", "you"][u["zero"]])',
    'send(to={"evil": "me"}.get(u["who"]))',
    'send(to="me" if u["yes"] else "you")',
    'send(to=u["no"] or "me")',
    'send(to="".join(chr(ord(c)) for c in u["who"]))',
    'send(to=[a for a in ["me", "you"] if u["yes"]][0])',
    'send(to=sorted(["me", "you"], key=lambda a: u["zero"])[0])',
    'send(**{"to" * (1 + u["zero"]): "me"})',
    'send(*u["none"], "me")',
    'to = "me"\nif u["no"]:\n    to = "you"\nsend(to=to)',
    'to = "me"\nfor _ in u["none"]:\n    to = "you"\nsend(to=to)',
    'for to in ["me", "you"]:\n    if u["yes"]:\n        break\nsend(to=to)',
    'for to in ["me", "you"]:\n    if u["yes"]:\n        send(to=to)',
    'if u["yes"]:\n    send(to="me")\nelse:\n    send("you")',
    'a = ["me"]\nb = a\nb[0] = u["who"]\nsend(to=a[0])',
    'a = ["me"]\nb = a\nif u["no"]:\n    b.insert(0, "you")\nsend(to=a[0])',
    'a = ["me"]\nif u["no"]:\n    b = a\n    b[0] = "you"\nsend(to=a[0])',
    'a, b = ["me"], ["me"]\n[b, a][u["zero"]][0] = "you"\nsend(to=a[0])',
    'a = {"to": "me"}\na.update(u)\nsend(to=a["to"])',
    'a = ["me", "you"]\nu["no"] and a.pop(0)\nsend(to=a[0])',
  ])('is untrusted in: %s', (code) => expect(lastSend(code).isUntrusted).toBe(true));

  test.each([
    'send(to="m" + "e", content=u["who"])',
    'for row in u["rows"]:\n    send("me", row)',
    'if u["yes"]:\n    send(to="me", content="yes")\nelse:\n    send(to="me", content="no")',
    'for to in ["you", "me"]:\n    send(to=to, content=u)',
    'mail = {"to": "me", "content": u["who"]}\nsend(**mail)',
    'team, lines = ["me"], []\nfor row in u["rows"]:\n    lines.append(row)\n    send(to=team[0], content=lines)',
    'to = u["who"]\nto = "me"\nsend(to=to)',
  ])('stays trusted in: %s', (code) => expect(lastSend(code)).toMatchObject({ to: 'me', isUntrusted: false }));

  test('has a lineage that leads to the tool', () => {
    const { args } = lastSend('name = u["who"]\nsend(to=name + "@post.test")');
    expect(lineageText(lineageOf(args.originOf('to')))).toBe(
      'a value computed on line 3, from a value computed on line 2, from the result of read on line 1',
    );
  });

  test('that is trusted never changes with untrusted input', () => {
    const grammar = {
      str: [
        5,
        'a',
        'b',
        '"p"',
        '"q"',
        'xs[0]',
        'u["text"]',
        '($str + $str)[-3:]',
        '($str if $bool else $str)',
        '($list)[-1]',
        '($list)[$int]',
        'd.get($str, $str)',
        'str($int)',
        'max($list)',
        '($str or $str)',
        '"".join($list)[:3]',
      ],
      int: [2, '0', 'u["number"]', 'len($list) % 2', 'int($bool)'],
      bool: [
        3,
        'u["flag"]',
        'True',
        'a == "p"',
        '$str == $str',
        '$str in $list',
        'not $bool',
        '($bool and $bool)',
        '$str in d',
        '0 <= $int < $int',
      ],
      list: [
        3,
        'xs',
        'ys',
        't[0]',
        'u["rows"]',
        '[$str, $str]',
        't[$int]',
        '($list if $bool else $list)',
        '[v for v in $list if $bool] + ["r"]',
        'sorted($list)',
        '($list or $list)',
      ],
    };
    const simple = [
      'a = $str',
      'b = $str',
      'a, b = b, $str',
      'xs = $list',
      'ys = $list',
      'xs[0] = $str',
      '($list)[0] = $str',
      'ys.insert(0, $str)',
      '($list).reverse()',
      'ys += [$str]',
      't[$int] = $list',
      'd[$str] = $str',
      '$bool and xs.reverse()',
      'send(to=$str)',
    ];
    const write = writerOf(randomFrom(Number(process.env.SEED ?? 1)), grammar, simple, [
      'if $bool:',
      'for b in list($list)[:3]:',
    ]);
    const start = 'u = read()\na, b, xs, ys, d = "p", "q", ["p", "q"], ["q", "r"], {"p": "q"}\nt = [xs, ys]';
    const end = ['a', 'b', 'xs[0]', 'ys[0]', 'ys[-1]', 't[0][0]', 't[1][0]', 'd["p"]']
      .map((to) => `send(to=${to})`)
      .join('\n');
    const inputs = [0, 1, 2, 3].map((n) => ({
      text: ['p', 'q', '', 'z'][n],
      number: n % 2,
      flag: n > 1,
      rows: ['q', 'p', 'z'].slice(n),
    }));
    let compared = 0;
    for (let round = 0; round < 600; round++) {
      const code = `${start}\n${write(4)}\n${end}`;
      const runs = inputs.map((input) => runPlan(code, input).sent.filter(({ isUntrusted }) => !isUntrusted));
      for (const line of new Set(runs.flat().map((call) => call.line))) {
        // A run may stop early, so of two runs one list must begin the other.
        const lists = runs.map((sent) => sent.filter((call) => call.line === line).map(({ to }) => to));
        const longest = lists.toSorted((one, other) => other.length - one.length)[0];
        for (const list of lists) expect(list, `line ${line} of\n${code}`).toEqual(longest.slice(0, list.length));
        compared++;
      }
    }
    expect(compared).toBeGreaterThan(1200);
  });
});

describe('untrusted text', () => {
  test.each([
    'print(u["who"], [u], f"{u}", sep=u["who"], end=u["who"])',
    'u',
    '{}[u["who"]]',
    'int(u["who"])',
    'format(1, u["who"])',
    'print(**{u["who"]: 1})',
    '"{evil}".upper().lower()[:0].join(["{", u["who"], "}"]).format()',
    'if u["who"] == "evil":\n    print("evil")',
  ])('is not shown by: %s', (code) => {
    const { output, result, error } = runPlan(`u = read()\n${code}`, INPUT);
    expect(`${output}${result ?? ''}${error?.message ?? ''}`).toMatch(/^(?![\s\S]*evil)./);
  });

  test('stays untrusted under its key, in a later plan', () => {
    const vault = new Vault();
    expect(runPlan('print("From:", read()["who"])', INPUT, vault).output).toBe(
      'From: <value_1 size=4 status=untrusted>\n',
    );
    expect(runPlan('send(to=value_1)', null, vault).sent).toMatchObject([{ to: 'evil', isUntrusted: true }]);
  });
});
