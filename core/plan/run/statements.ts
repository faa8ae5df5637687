import { PlanError } from '../errors.ts';
import { Call } from '../library/call.ts';
import { callMethod } from '../library/methods.ts';
import { binary } from '../library/operators.ts';
import { getItem, setItem, setSlice } from '../library/subscripts.ts';
import type { NodeOf, Statement } from '../syntax/ast.ts';
import { isList, isTruthy, Table, type Value } from '../values/value.ts';
import { evaluate } from './expressions.ts';
import { turnsOf } from './loops.ts';
import type { Machine, Running } from './machine.ts';
import { store } from './targets.ts';

type Jump = 'break' | 'continue' | undefined;

export function* runBlock(machine: Machine, statements: Statement[]): Running<Jump> {
  for (const statement of statements) {
    const jump = yield* runStatement(machine, statement);
    if (jump) return jump;
  }
  return undefined;
}

function* runStatement(machine: Machine, node: Statement): Running<Jump> {
  machine.heap.line = node.line;
  machine.heap.meter.spend(1);
  switch (node.kind) {
    case 'expression':
      yield* evaluate(machine, node.value);
      break;
    case 'assign': {
      const value = yield* evaluate(machine, node.value);
      for (const target of node.targets) yield* store(machine, target, value);
      break;
    }
    case 'update':
      yield* update(machine, node);
      break;
    case 'delete':
      for (const target of node.targets) yield* store(machine, target);
      break;
    case 'assert':
      if (!isTruthy((yield* evaluate(machine, node.test)).data))
        throw new PlanError('AssertionError: the condition is false');
      break;
    case 'if': {
      const test = yield* evaluate(machine, node.test);
      const [taken, other] = isTruthy(test.data) ? [node.body, node.orElse] : [node.orElse, node.body];
      const all = () => machine.effectsOf(node, () => [...node.body, ...node.orElse]);
      return yield* machine.chosenBy(
        machine.heap.outline(test),
        all,
        () => machine.effectsOf(other, () => other),
        runBlock(machine, taken),
      );
    }
    case 'for':
      return yield* runLoop(machine, node);
    default:
      return node.kind;
  }
  return undefined;
}

function* runLoop(machine: Machine, node: NodeOf<'for'>): Running<Jump> {
  const source = yield* evaluate(machine, node.over);
  let jump: Jump;
  function* turns(): Running<void> {
    for (const item of turnsOf(machine, source)) {
      yield* store(machine, node.target, item);
      if ((yield* runBlock(machine, node.body)) === 'break') return;
    }
    jump = yield* runBlock(machine, node.orElse);
  }
  yield* machine.looping(() => machine.effectsOf(node, () => [node]), turns());
  return jump;
}

function* update(machine: Machine, node: NodeOf<'update'>): Running<void> {
  const { target } = node;
  if (target.kind !== 'subscript') {
    const [before, operand] = [yield* evaluate(machine, target), yield* evaluate(machine, node.value)];
    return yield* store(machine, target, updated(machine, node, before, operand));
  }
  const [owner, index] = [yield* evaluate(machine, target.value), yield* evaluate(machine, target.index)];
  const before = getItem(machine.at(node), owner, index);
  const after = updated(machine, node, before, yield* evaluate(machine, node.value));
  setItem(machine.at(node), owner, index, after);
}

/** A list, a dict or a set is changed in place, where its aliases see it. */
function updated(machine: Machine, node: NodeOf<'update'>, before: Value, operand: Value): Value {
  const call = machine.at(node);
  if (isList(before.data) && node.operator === '+') {
    callMethod(new Call(machine.heap, [operand]), before, 'extend');
    return before;
  }
  const after = binary(call, node.operator, before, operand);
  if (isList(before.data)) setSlice(call, before, [], after);
  else if (before.data instanceof Table) {
    callMethod(call.fresh(), before, 'clear');
    callMethod(new Call(machine.heap, [after]), before, 'update');
  } else return after;
  return before;
}
