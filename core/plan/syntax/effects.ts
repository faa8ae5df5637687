import { childrenOf, type Expression, type Node, type NodeOf } from './ast.ts';

export const MUTATING =
  /^(?:append|extend|insert|remove|pop|popitem|clear|sort|reverse|update|setdefault|add|discard)$/;

/** What a stretch of code could do, whether or not it runs. */
export interface Effects {
  assigned: Set<string>;
  /** What is changed in place. */
  changed: Expression[];
  /** Names that it could make an alias of. */
  held: Set<string>;
  calls: NodeOf<'call'>[];
  /** Whether it can leave, or cut short, the loop around it. */
  jumps: boolean;
}

export function namesIn(node: Node): string[] {
  return node.kind === 'name' ? [node.name] : childrenOf(node).flatMap(namesIn);
}

export function effectsOf(nodes: readonly Node[], keepsNothing: (callee: string) => boolean): Effects {
  const effects: Effects = { assigned: new Set(), changed: [], held: new Set(), calls: [], jumps: false };
  const target = (node: Expression): void => {
    if (node.kind === 'name') effects.assigned.add(node.name);
    else if (node.kind === 'subscript' || node.kind === 'slice') effects.changed.push(node.value);
    else for (const item of childrenOf(node)) target(item as Expression);
  };
  const visit = (node: Node, isInLoop: boolean, isSpent: boolean): void => {
    if (node.kind === 'name' && !isSpent) effects.held.add(node.name);
    else if (node.kind === 'assign' || node.kind === 'delete') node.targets.forEach(target);
    else if (node.kind === 'for' || node.kind === 'update') target(node.target);
    else if (node.kind === 'break' || node.kind === 'continue') effects.jumps ||= !isInLoop;
    else if (node.kind === 'call') effects.calls.push(node);
    const isChange = node.kind === 'method' && MUTATING.test(node.name);
    if (isChange) effects.changed.push(node.value);
    if (node.kind === 'update' && node.target.kind === 'name') effects.changed.push(node.target);
    const areSpent = !isChange && (isSpent || (node.kind === 'call' && keepsNothing(node.name)));
    const [bodyStart, bodyEnd] = node.kind === 'for' ? [2, 2 + node.body.length] : [0, 0];
    let at = 0;
    for (const child of childrenOf(node)) visit(child, (at++ >= bodyStart && at <= bodyEnd) || isInLoop, areSpent);
  };
  for (const node of nodes) visit(node, false, false);
  return effects;
}
