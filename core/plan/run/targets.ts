import { fail } from '../errors.ts';
import { setItem, setSlice } from '../library/subscripts.ts';
import type { Expression, NodeOf } from '../syntax/ast.ts';
import type { Value } from '../values/value.ts';
import { evaluate, evaluateAll } from './expressions.ts';
import type { Machine, Running } from './machine.ts';

/** With no value, the target is deleted. */
export function* store(machine: Machine, target: Expression, value?: Value): Running<void> {
  if (target.kind === 'name') {
    if (value) machine.assign(target.name, value);
    else if (!machine.scopes[0]?.delete(target.name)) fail('NameError', `name '${target.name}' is not defined`);
  } else if (target.kind === 'subscript') {
    const [owner, index] = [yield* evaluate(machine, target.value), yield* evaluate(machine, target.index)];
    setItem(machine.at(target), owner, index, value);
  } else if (target.kind === 'slice') {
    const [owner, bounds] = [yield* evaluate(machine, target.value), yield* evaluateAll(machine, target.bounds)];
    setSlice(machine.at(target), owner, bounds, value);
  } else if (target.kind === 'display' && value) yield* unpack(machine, target, value);
  else fail('TypeError', 'only a name or a subscript can be deleted');
}

function* unpack(machine: Machine, node: NodeOf<'display'>, source: Value): Running<void> {
  const call = machine.at(node);
  const items = call.items(source);
  const star = node.items.findIndex(({ kind }) => kind === 'starred');
  const spare = items.length - node.items.length;
  if (star < 0 ? spare !== 0 : spare < -1)
    fail('ValueError', `${spare > 0 ? 'too many' : 'not enough'} values to unpack`);
  if (star >= 0) items.splice(star, 0, call.sequence('list', items.splice(star, spare + 1)));
  for (const [at, target] of node.items.entries())
    yield* store(machine, target.kind === 'starred' ? target.value : target, call.picked(items[at] as Value, [source]));
}
