import { Call } from '../library/call.ts';
import { checkCount } from '../limits.ts';
import type { Clause, NodeOf } from '../syntax/ast.ts';
import { isList, isTruthy, type Value } from '../values/value.ts';
import { evaluate } from './expressions.ts';
import type { Machine, Running } from './machine.ts';
import { store } from './targets.ts';

/** A list is read as it is at each turn, since the loop may change it. */
export function* turnsOf(machine: Machine, source: Value): Generator<Value> {
  const { heap } = machine;
  const { data } = source;
  const fixed = isList(data) ? undefined : new Call(heap).items(source);
  for (let at = 0; ; at++) {
    machine.submitTo(source.origin);
    if (typeof data === 'object' && data) machine.submitTo(data.shape);
    const item = (isList(data) ? data.items : fixed)?.[at];
    if (!item) return;
    heap.meter.spend(1);
    yield heap.chosen(item, heap.outline(source));
  }
}

export function* comprehend(machine: Machine, node: NodeOf<'comprehension'>): Running<Value> {
  const { heap } = machine;
  const items: Value[] = [];
  function* run([clause, ...rest]: Clause[]): Running<void> {
    if (!clause) checkCount(items.push(yield* evaluate(machine, node.item)));
    else if (clause.kind === 'if') {
      const test = yield* evaluate(machine, clause.test);
      machine.submitTo(heap.outline(test));
      if (isTruthy(test.data)) yield* run(rest);
    } else {
      for (const item of turnsOf(machine, yield* evaluate(machine, clause.over))) {
        yield* store(machine, clause.target, item);
        yield* run(rest);
      }
    }
  }
  const before = heap.control;
  machine.scopes.push(new Map());
  const control = yield* machine.looping(() => machine.effectsOf(node, () => [node]), run(node.clauses));
  machine.scopes.pop();
  const call = machine.at(node);
  if (control && control !== before) call.read({ data: null, origin: control });
  if (node.type === 'dict') return call.table('dict', call.pairs(call.fresh().sequence('list', items)));
  return node.type === 'set' ? call.set(items) : call.sequence(node.type, items);
}
