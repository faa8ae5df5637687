import { parser } from '@lezer/python';
import { PlanError } from '../errors.ts';
import { MAX_DEPTH, overLimit } from '../limits.ts';

/** A node of the grammar's tree, without comments. */
export interface Syntax {
  name: string;
  from: number;
  text: string;
  line: number;
  column: number;
  children: Syntax[];
}

const LEAF: Syntax[] = [];

const INSTEAD: [RegExp, string, string][] = [
  [/^Import/, 'import', 'Tools are plain functions here, and their JSON results arrive already parsed.'],
  [/^While/, 'while', 'Use "for" over a list or a range.'],
  [/^(?:FunctionDef|Decorated|Return|Yield|Scope)/, 'Defining a function', 'Write the steps in line.'],
  [/^Class/, 'class', 'Use a dict.'],
  [/^(?:Try|Raise)/, 'Handling or raising an exception', 'Test with "if" first. A failure ends the plan.'],
  [/^With/, 'with', 'Call a tool to read or write a file.'],
  [/^Match/, 'match', 'Use "if" and "elif".'],
  [/^(?:Await|async)/, 'await', 'Call the tool as a plain function.'],
  [/^Named/, 'The := operator', 'Assign on a line of its own.'],
  [/^Print/, 'print without parentheses', 'Write print(...).'],
];

export function refuse({ line }: { line: number }, what: string, hint: string): never {
  throw new PlanError(`${what} is not supported in a plan. ${hint}`, line);
}

export function unsupported(node: Syntax): never {
  const [, what, hint] = INSTEAD.find(([pattern]) => pattern.test(node.name)) ?? [];
  return refuse(node, what ?? 'This construct', hint ?? 'Use assignments, "if", "for" and calls.');
}

export function invalid({ line }: { line: number }, hint: string): never {
  throw new PlanError(`SyntaxError: ${hint}`, line);
}

export const isToken = (node: Syntax | undefined, text: string): boolean =>
  node?.text === text && node.children.length === 0;

export function splitAt(nodes: Syntax[], token: string): Syntax[][] {
  const groups: Syntax[][] = [[]];
  for (const node of nodes) {
    if (isToken(node, token)) groups.push([]);
    else groups.at(-1)?.push(node);
  }
  return groups;
}

/** Recovering from mistakes is slow, and the first one ends a plan anyway. */
const strictParser = parser.configure({ strict: true });
const BAD_SYNTAX = 'invalid syntax. Check the brackets, quotes, colons and indentation.';

function parse(code: string) {
  try {
    return strictParser.parse(code);
  } catch (error) {
    // Otherwise its stack overflowed, which each browser names differently.
    if (!(error instanceof SyntaxError)) overLimit(MAX_DEPTH, 'levels of nesting');
    const offset = Math.min(Number(/\d+/.exec(error.message)), code.length - 1);
    return invalid({ line: code.slice(0, offset).split('\n').length }, BAD_SYNTAX);
  }
}

export function readTree(code: string): Syntax[] {
  const cursor = parse(code).cursor();
  let [line, lineStart, nextBreak] = [1, 0, code.indexOf('\n')];
  const read = (depth: number): Syntax => {
    const { name, from, to } = cursor;
    // An error at the very end belongs to the last line that has text.
    for (; nextBreak >= 0 && nextBreak < from && nextBreak < code.length - 1; line++) {
      lineStart = nextBreak + 1;
      nextBreak = code.indexOf('\n', lineStart);
    }
    if (cursor.type.isError) invalid({ line }, BAD_SYNTAX);
    // Each level of a program takes a few of the grammar's.
    if (depth > 4 * MAX_DEPTH) overLimit(MAX_DEPTH, 'levels of nesting', line);
    const node: Syntax = { name, from, text: code.slice(from, to), line, column: from - lineStart, children: LEAF };
    if (cursor.firstChild()) {
      node.children = [];
      do if (cursor.name !== 'Comment') node.children.push(read(depth + 1));
      while (cursor.nextSibling());
      cursor.parent();
    }
    return node;
  };
  return read(0).children;
}
