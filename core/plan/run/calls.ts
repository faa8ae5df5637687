import { fail } from '../errors.ts';
import { BUILTINS } from '../library/builtins.ts';
import { Call, type Lambda } from '../library/call.ts';
import { callMethod } from '../library/methods.ts';
import type { Argument, Expression, NodeOf } from '../syntax/ast.ts';
import { namesIn } from '../syntax/effects.ts';
import type { Origin } from '../values/origin.ts';
import { asString, type Value } from '../values/value.ts';
import { entriesOfDict, evaluate } from './expressions.ts';
import type { Machine, Running } from './machine.ts';

const spellings = new WeakMap<Expression, string>();

function spellingOf(node: Expression): string {
  const spelling =
    spellings.get(node) ??
    JSON.stringify(node, (key, part) => (key === 'line' ? 0 : typeof part === 'bigint' ? [String(part)] : part));
  spellings.set(node, spelling);
  return spelling;
}

function lambdaOf(machine: Machine, { parameter, body }: NodeOf<'lambda'>): Lambda {
  return (item) => {
    machine.scopes.push(new Map());
    machine.assign(parameter, item);
    // It calls no tool, so it never waits.
    const { value } = evaluate(machine, body).next();
    machine.scopes.pop();
    return value as Value;
  };
}

/**
 * Under untrusted control a call may or may not be made. One of its arguments stays trusted only if the control had no
 * other to choose: not in another arm of the branch, nor in another turn of a loop.
 */
function isSelected(machine: Machine, { name, args }: NodeOf<'call'>, argument: Argument): boolean {
  const { loopBegan, heap, surroundings } = machine;
  const parameterOf = (all: Argument[], each: Argument): string | undefined =>
    each.name ?? surroundings.tools.get(name)?.[all.indexOf(each)];
  const parameter = parameterOf(args, argument);
  const differs = (rival: NodeOf<'call'>): boolean =>
    rival.name === name &&
    !rival.args.some(
      (each) => parameterOf(rival.args, each) === parameter && spellingOf(each.value) === spellingOf(argument.value),
    );
  const varies = (variable: string): boolean => {
    const binding = machine.binding(variable);
    const value = binding?.value ?? surroundings.valueOfKey(variable);
    return (
      loopBegan !== undefined &&
      ((binding?.assignedAt ?? 0) > loopBegan || (!!value && heap.hasChangedSince(value, loopBegan)))
    );
  };
  return machine.rivals.some((calls) => calls.some(differs)) || namesIn(argument.value).some(varies);
}

export function* evaluateCall(machine: Machine, node: NodeOf<'call' | 'method'>): Running<Value> {
  const { heap, surroundings } = machine;
  const owner = node.kind === 'method' ? yield* evaluate(machine, node.value) : undefined;
  const parameters = node.kind === 'call' ? surroundings.tools.get(node.name) : undefined;
  const [args, keywords]: [Value[], Map<string, Value>] = [[], new Map()];
  // What is spread decides which argument gets which value.
  const spread = machine.at(node);
  let isSpread = false;
  let lambda: Lambda | undefined;
  const give = (name: string | undefined, value: Value): void => {
    if (name === undefined) args.push(value);
    else if (keywords.has(name)) fail('TypeError', 'an argument is given twice');
    else keywords.set(name, value);
  };
  for (const argument of node.args) {
    if (argument.value.kind === 'lambda') lambda = lambdaOf(machine, argument.value);
    const given =
      argument.value.kind === 'lambda' ? spread.fresh().result(null) : yield* evaluate(machine, argument.value);
    const isChosen = parameters && node.kind === 'call' && heap.control && isSelected(machine, node, argument);
    const value = isChosen ? heap.chosen(given, heap.control) : given;
    const own = spread.fresh();
    const fromSpread = (name: string | undefined, item: Value, origin: Origin): void =>
      give(name, heap.chosen(item, origin));
    if (argument.name === '**') {
      const entries = entriesOfDict(own, value).map(([key, item]) => [asString(own.read(key)), item] as const);
      const { origin } = own;
      for (const [name, item] of entries) fromSpread(name, item, origin);
    } else if (argument.name === '*') {
      const items = own.items(value);
      const { origin } = own;
      for (const item of items) fromSpread(undefined, item, origin);
    } else give(argument.name, isSpread && !argument.name ? heap.chosen(value, spread.origin) : value);
    if (argument.name?.startsWith('*')) {
      isSpread = true;
      spread.read(own.result(null));
    }
  }
  heap.line = node.line;
  if (!owner && machine.binding(node.name))
    fail('TypeError', `'${node.name}' is a variable here, and cannot be called`);
  if (parameters) {
    for (const [at, value] of args.entries())
      give(parameters[at] ?? fail('TypeError', `${node.name} takes fewer positional arguments. Name them.`), value);
    return yield { name: node.name, line: node.line, args: keywords };
  }
  const call = new Call(heap, args, keywords, lambda);
  if (isSpread) call.read(spread.result(null));
  if (owner) return callMethod(call, owner, node.name);
  const builtin = BUILTINS.get(node.name);
  return builtin ? builtin(call) : print(machine, call);
}

function print({ surroundings }: Machine, call: Call): Value {
  if ([...call.keywords.keys()].some((name) => !/^(?:sep|end|flush)$/.test(name)))
    fail('TypeError', 'print takes only "sep", "end" and "flush"');
  const option = (name: string, usual: string): Value => {
    const given = call.keywords.get(name) ?? call.fresh().result(null);
    return { data: asString(given.data ?? usual), origin: given.origin };
  };
  const separator = option('sep', ' ');
  surroundings.print([
    ...call.args.flatMap((value, at) => (at > 0 ? [separator, value] : [value])),
    option('end', '\n'),
  ]);
  return call.result(null);
}
