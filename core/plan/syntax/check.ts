import { PlanError } from '../errors.ts';
import { checkDepth } from '../limits.ts';
import { childrenOf, type Node, type Statement } from './ast.ts';
import { effectsOf, MUTATING, namesIn } from './effects.ts';
import { invalid, refuse } from './tree.ts';

export interface Vocabulary {
  isTool(name: string): boolean;
  isBuiltin(name: string): boolean;
  isMethod(name: string): boolean;
  isKey(name: string): boolean;
}

/** Finds, before anything runs, what would fail halfway. */
export function checkPlan(plan: Statement[], vocabulary: Vocabulary): void {
  const { isTool, isBuiltin, isMethod, isKey } = vocabulary;
  const visit = (node: Node, depth: number, isPure: boolean, known: (name: string) => boolean): void => {
    checkDepth(depth, node.line);
    if (node.kind === 'constant' || (node.kind === 'name' && known(node.name))) return;
    if (node.kind === 'name') {
      if (isTool(node.name) || isBuiltin(node.name)) refuse(node, 'A function as a value', 'Call it by name.');
      throw new PlanError(
        `NameError: name '${node.name}' is not defined. Only keys carry over from earlier plans.`,
        node.line,
      );
    }
    if (node.kind === 'call' && !isTool(node.name) && !isBuiltin(node.name))
      refuse(node, `The function "${node.name}"`, "Call a listed tool, or one of Python's common built-ins.");
    if (node.kind === 'method' && !isMethod(node.name))
      refuse(node, `The method "${node.name}"`, 'Use the common methods of str, list, dict and set.');
    const acts =
      node.kind === 'call'
        ? isTool(node.name) || node.name === 'print'
        : node.kind === 'method' && MUTATING.test(node.name);
    // Python would run these lazily.
    if (acts && isPure)
      refuse(node, 'A tool call, print or change inside a lambda or a generator', 'Use a "for" loop.');
    const isLazy = node.kind === 'lambda' || (node.kind === 'comprehension' && node.type === 'iterator');
    const own = localsOf(node);
    const inner = own.length > 0 ? (name: string): boolean => own.includes(name) || known(name) : known;
    // A generator's first source is evaluated at once.
    const eager = node.kind === 'comprehension' && node.clauses[0]?.kind === 'for' ? node.clauses[0].over : undefined;
    for (const child of childrenOf(node)) {
      // A long sum or a row of "elif" is flat to whoever wrote it.
      const step = child.kind === node.kind && /^(?:binary|logical|if)$/.test(node.kind) ? 0.25 : 1;
      visit(child, depth + step, isPure || (isLazy && child !== eager), inner);
    }
  };
  const { assigned, jumps } = effectsOf(plan, isTool);
  const stray = jumps && plan.find((statement) => effectsOf([statement], isTool).jumps);
  if (stray) invalid(stray, '"break" and "continue" belong inside a loop.');
  for (const statement of plan) visit(statement, 0, false, (name) => assigned.has(name) || isKey(name));
}

function localsOf(node: Node): string[] {
  if (node.kind === 'lambda') return [node.parameter];
  if (node.kind !== 'comprehension') return [];
  return node.clauses.flatMap((clause) => (clause.kind === 'for' ? namesIn(clause.target) : []));
}
