import { fail } from '../errors.ts';
import type { Call } from '../library/call.ts';
import { binary, unary } from '../library/operators.ts';
import { getItem, getSlice } from '../library/subscripts.ts';
import { checkLength } from '../limits.ts';
import type { Expression, NodeOf } from '../syntax/ast.ts';
import { holds } from '../values/compare.ts';
import { converted, formatted } from '../values/format.ts';
import { asString, isDict, isTruthy, Table, type Value } from '../values/value.ts';
import { evaluateCall } from './calls.ts';
import { comprehend } from './loops.ts';
import type { Machine, Running } from './machine.ts';

export function* evaluateAll(machine: Machine, nodes: Expression[]): Running<Value[]> {
  const values: Value[] = [];
  for (const node of nodes) values.push(yield* evaluate(machine, node));
  return values;
}

export function* evaluate(machine: Machine, node: Expression): Running<Value> {
  machine.heap.line = node.line;
  machine.heap.meter.spend(1);
  switch (node.kind) {
    case 'constant':
      return { data: node.value, origin: machine.surroundings.originOfLiteral(node) };
    case 'name':
      return machine.lookUp(node.name);
    case 'text': {
      const parts = yield* evaluateAll(machine, node.parts);
      const call = machine.at(node);
      const texts = parts.map((part) => asString(call.peek(part)));
      checkLength(texts.reduce((sum, { length }) => sum + length, 0));
      return call.result(texts.join(''));
    }
    case 'formatted': {
      const [value, spec] = [yield* evaluate(machine, node.value), yield* evaluate(machine, node.spec)];
      const call = machine.at(node);
      return call.result(formatted(converted(call.read(value), node.conversion), asString(call.read(spec))));
    }
    case 'display':
      return yield* evaluateDisplay(machine, node);
    case 'dict':
      return yield* evaluateDict(machine, node);
    case 'comprehension':
      return yield* comprehend(machine, node);
    case 'unary': {
      const value = yield* evaluate(machine, node.value);
      return unary(machine.at(node), node.operator, value);
    }
    case 'binary': {
      const [left, right] = [yield* evaluate(machine, node.left), yield* evaluate(machine, node.right)];
      return binary(machine.at(node), node.operator, left, right);
    }
    case 'logical': {
      const left = yield* evaluate(machine, node.left);
      const goesOn = isTruthy(left.data) === (node.operator === 'and');
      return yield* select(machine, node, left, goesOn ? evaluate(machine, node.right) : just(left));
    }
    case 'conditional': {
      const test = yield* evaluate(machine, node.test);
      const [taken, other] = isTruthy(test.data) ? [node.ifTrue, node.ifFalse] : [node.ifFalse, node.ifTrue];
      return yield* select(machine, node, test, evaluate(machine, taken), other);
    }
    case 'compare':
      return yield* compare(machine, node, yield* evaluate(machine, node.operands[0] as Expression), 0);
    case 'subscript': {
      const [owner, index] = [yield* evaluate(machine, node.value), yield* evaluate(machine, node.index)];
      return getItem(machine.at(node), owner, index);
    }
    case 'slice': {
      const [owner, bounds] = [yield* evaluate(machine, node.value), yield* evaluateAll(machine, node.bounds)];
      return getSlice(machine.at(node), owner, bounds);
    }
    case 'call':
    case 'method':
      return yield* evaluateCall(machine, node);
    default:
      return fail('TypeError', 'this cannot stand as a value');
  }
}

function* just(value: Value): Running<Value> {
  yield* [];
  return value;
}

/** The value of `arm`, which `test` has picked. */
function* select(
  machine: Machine,
  node: Expression,
  test: Value,
  arm: Running<Value>,
  other?: Expression,
): Running<Value> {
  const cause = machine.heap.outline(test);
  const all = () => machine.effectsOf(node, () => [node]);
  const others = () => machine.effectsOf(other ?? machine, () => (other ? [other] : []));
  return machine.heap.chosen(yield* machine.chosenBy(cause, all, others, arm), cause);
}

function* compare(machine: Machine, node: NodeOf<'compare'>, left: Value, at: number): Running<Value> {
  const right = yield* evaluate(machine, node.operands[at + 1] as Expression);
  const operator = node.operators[at] ?? '';
  const call = machine.at(node);
  const isShallow = operator.startsWith('is') || (operator.endsWith('in') && right.data instanceof Table);
  const outcome = call.result(
    holds(
      operator,
      operator.startsWith('is') ? call.peek(left) : call.read(left),
      isShallow ? call.peek(right) : call.read(right),
    ),
  );
  if (at + 1 === node.operators.length) return outcome;
  return yield* select(machine, node, outcome, outcome.data ? compare(machine, node, right, at + 1) : just(outcome));
}

function* evaluateDisplay(machine: Machine, node: NodeOf<'display'>): Running<Value> {
  const call = machine.at(node);
  const items: Value[][] = [];
  for (const item of node.items)
    items.push(
      item.kind === 'starred' ? call.items(yield* evaluate(machine, item.value)) : [yield* evaluate(machine, item)],
    );
  return node.type === 'set' ? call.set(items.flat()) : call.sequence(node.type, items.flat());
}

export function entriesOfDict(call: Call, value: Value): (readonly [Value, Value])[] {
  return isDict(value.data) ? call.pairs(value) : fail('TypeError', '** needs a dict');
}

function* evaluateDict(machine: Machine, node: NodeOf<'dict'>): Running<Value> {
  const call = machine.at(node);
  const entries: (readonly [Value, Value])[][] = [];
  for (const { key, value } of node.entries)
    entries.push(
      key
        ? [[yield* evaluate(machine, key), yield* evaluate(machine, value)]]
        : entriesOfDict(call, yield* evaluate(machine, value)),
    );
  return call.table('dict', entries.flat());
}
