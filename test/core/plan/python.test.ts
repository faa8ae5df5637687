import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { pythonPrograms } from './programs.ts';
import { runPlan } from './run.ts';

const RUNNER = `
import contextlib, io, json, sys, warnings
warnings.simplefilter("ignore")
def run(code):
    out = io.StringIO()
    try:
        with contextlib.redirect_stdout(out): exec(code, {})
    except Exception as error: return out.getvalue() + type(error).__name__
    return out.getvalue()
json.dump([run(code) for code in json.loads(sys.stdin.buffer.read())], sys.stdout)`;

const WRITTEN = [
  'a = [1, 2]\nb = a\nb += [3]\nb *= 2\nprint(a, a is b, a is not None)',
  'g = {}\nfor w in "the cat the hat".split():\n    g.setdefault(w[-2:], []).append(w)\nprint(g, sorted(g.items(), key=lambda p: (-len(p[1]), p[0])))',
  'x = 5\nprint([x for x in range(2)], x, range(1, 9, 2), list(dict.fromkeys("abca")))',
  'for n in [1, 2]:\n    for m in [3]:\n        pass\n    else:\n        continue\n    print("never")\nprint(n, m)',
  'print(1_000, 0x1f, 1e3, .5, 1e-5, 10 ** 20 / 3, -2 ** 2, 2 ** -1, 7 // -2, -7 % 3, True + True, round(0.5), round(2.5))',
  'print("a" "b", r"\\n", "\\x41\\u00e9\\101", """x\ny""", f"{3.14159:{7}.{2}f}", f"{\'a\' if 1 != 2 else 0!r:^7}")',
  '(a, b), [c, *d] = "xy", (1, 2, 3)\ne = f = {1: "a", 1.0: "b", True: "c"}\nprint(a, b, c, d, e, *d, end="!")',
  'd = {"__proto__": 1, "constructor": 2}\nprint(d, d.get("toString"), "length" in d)\nprint(d["valueOf"])',
  'if 0: print(1)\nelif []: print(2)\nelse: print(3); print(4)  # done\nx: int = 2\nassert x == 3',
  'z = zip("ab", [1, 2])\nprint(dict(z), list(z), not 1 if 0 else 2, int("ff", 16), float(" 1_0.5 "), "%-4s|%03d%%" % ("a", 5))',
];

test('programs give the same output and the same kind of error as python3', () => {
  const programs = [...WRITTEN, ...pythonPrograms(Number(process.env.SEED ?? 1), 1500)];
  const expected = JSON.parse(
    execFileSync('python3', ['-c', RUNNER], { input: JSON.stringify(programs), maxBuffer: 1e8 }).toString(),
  );
  let finished = 0;
  for (const [at, code] of programs.entries()) {
    // CPython refuses a count that does not fit a machine word, even where it would be cut to size.
    if (/(?:Overflow|Memory)Error$/.test(expected[at])) continue;
    const { output, error } = runPlan(code);
    expect(output + (error?.message.split(':')[0] ?? ''), code).toBe(expected[at]);
    finished += Number(!error);
  }
  expect(finished).toBeGreaterThan(programs.length / 4);
});
