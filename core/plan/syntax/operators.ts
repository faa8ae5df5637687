import type { Expression } from './ast.ts';
import { invalid, refuse, type Syntax } from './tree.ts';

const COMPARING = 5;
const SIGN = 12;
const LEVELS = [
  ['if'],
  ['or'],
  ['and'],
  [],
  ['<', '>', '<=', '>=', '==', '!=', 'in', 'not in', 'is', 'is not'],
  ['|'],
  ['^'],
  ['&'],
  ['<<', '>>'],
  ['+', '-'],
  ['*', '/', '//', '%'],
  [],
  ['**'],
];
const STRENGTH = new Map(LEVELS.flatMap((operators, level) => operators.map((operator) => [operator, level + 1])));

export const isOperation = ({ name }: Syntax): boolean => /^(?:Binary|Unary|Conditional)Expression$/.test(name);

function flatten(node: Syntax, tokens: (string | Syntax)[]): void {
  for (const child of node.children) {
    const last = tokens.at(-1);
    if (isOperation(child)) flatten(child, tokens);
    else if (!/Op$|^[a-z]+$/.test(child.name)) tokens.push(child);
    else if (typeof last === 'string' && STRENGTH.has(`${last} ${child.text}`))
      tokens.push(`${tokens.pop()} ${child.text}`);
    else tokens.push(child.text);
  }
}

/** The grammar is made for highlighting: it binds `not` looser than `or`, and nests chained comparisons. */
export function readOperation(node: Syntax, readOperand: (node: Syntax) => Expression): Expression {
  const { line } = node;
  const tokens: (string | Syntax)[] = [];
  flatten(node, tokens);
  let at = 0;
  const strengthAhead = (): number => STRENGTH.get(tokens[at] as string) ?? 0;

  function operand(): Expression {
    const token = tokens[at++] ?? invalid(node, 'an operand is missing.');
    if (typeof token !== 'string') return readOperand(token);
    return { kind: 'unary', operator: token, value: climb(token === 'not' ? COMPARING : SIGN), line };
  }

  function climb(weakest: number): Expression {
    let left = operand();
    for (let strength = strengthAhead(); strength >= weakest; strength = strengthAhead()) {
      if (strength === COMPARING) {
        const [operators, operands]: [string[], Expression[]] = [[], [left]];
        while (strengthAhead() === COMPARING) {
          operators.push(tokens[at++] as string);
          operands.push(climb(COMPARING + 1));
        }
        left = { kind: 'compare', operators, operands, line };
        continue;
      }
      const operator = tokens[at++] as string;
      const right = climb(operator === '**' ? SIGN : strength + 1);
      if (operator === 'if') {
        if (tokens[at++] !== 'else') invalid(node, 'this "if" needs an "else".');
        left = { kind: 'conditional', test: right, ifTrue: left, ifFalse: climb(1), line };
      } else if (operator === 'and' || operator === 'or') left = { kind: 'logical', operator, left, right, line };
      else left = { kind: 'binary', operator, left, right, line };
    }
    return left;
  }

  const expression = climb(1);
  return at === tokens.length
    ? expression
    : refuse(node, 'This operator', "Use Python 3's arithmetic and comparisons.");
}
