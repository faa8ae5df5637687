import type { Argument, Clause, Expression } from './ast.ts';
import { readNumber, readString } from './literals.ts';
import { isOperation, readOperation } from './operators.ts';
import { invalid, isToken, refuse, type Syntax, splitAt, unsupported } from './tree.ts';

const TYPES = /^(?:str|int|float|bool|list|tuple|dict|set)$/;
/** No plan can spell this name. */
const ITEM = '<item>';

/** One expression, or a tuple without brackets. */
export function readList(nodes: Syntax[], around: Syntax): Expression {
  const isTuple = nodes.some((node) => isToken(node, ','));
  return isTuple
    ? { kind: 'display', type: 'tuple', items: readItems(nodes, around), line: around.line }
    : readOne(nodes, around);
}

const groupsOf = (nodes: Syntax[]): Syntax[][] => splitAt(nodes, ',').filter((group) => group.length > 0);

function readItems(nodes: Syntax[], around: Syntax): Expression[] {
  return groupsOf(nodes).map((group) =>
    isToken(group[0], '*')
      ? { kind: 'starred', value: readOne(group.slice(1), around), line: around.line }
      : readOne(group, around),
  );
}

function readOne([node, ...rest]: Syntax[], around: Syntax): Expression {
  if (rest.length > 0 && node && /^(?:async|await)$/.test(node.text)) unsupported(node);
  return node && rest.length === 0 ? readExpression(node) : invalid(around, 'one value was expected here.');
}

export function readExpression(node: Syntax): Expression {
  const { line, children } = node;
  switch (node.name) {
    case 'VariableName':
      return { kind: 'name', name: node.text, line };
    case 'Number':
      return readNumber(node);
    case 'None':
    case 'Boolean':
      return { kind: 'constant', value: node.name === 'None' ? null : node.text === 'True', line };
    case 'String':
    case 'FormatString':
      return readString(node, readList);
    case 'ContinuedString':
      return { kind: 'text', parts: children.map(readExpression), line };
    case 'ParenthesizedExpression':
      return readList(children.slice(1, -1), node);
    case 'TupleExpression':
      return { kind: 'display', type: 'tuple', items: readItems(children.slice(1, -1), node), line };
    case 'ArrayExpression':
      return { kind: 'display', type: 'list', items: readItems(children.slice(1, -1), node), line };
    case 'SetExpression':
      return { kind: 'display', type: 'set', items: readItems(children.slice(1, -1), node), line };
    case 'DictionaryExpression':
      return { kind: 'dict', entries: groupsOf(children.slice(1, -1)).map((group) => readEntry(group, node)), line };
    case 'ArrayComprehensionExpression':
      return readComprehension('list', node);
    case 'SetComprehensionExpression':
      return readComprehension('set', node);
    case 'DictionaryComprehensionExpression':
      return readComprehension('dict', node);
    case 'ComprehensionExpression':
      return readComprehension('iterator', node);
    case 'MemberExpression':
      return readSubscript(node);
    case 'CallExpression':
      return readCall(node);
    case 'LambdaExpression':
      return refuse(node, 'A lambda outside "key=", map and filter', 'Write the expression in line.');
    default:
      return isOperation(node) ? readOperation(node, readExpression) : unsupported(node);
  }
}

function readEntry(group: Syntax[], around: Syntax): { key?: Expression; value: Expression } {
  if (isToken(group[0], '**')) return { value: readOne(group.slice(1), around) };
  const [key = [], value = []] = splitAt(group, ':');
  return { key: readOne(key, around), value: readOne(value, around) };
}

function readComprehension(type: 'list' | 'set' | 'dict' | 'iterator', node: Syntax): Expression {
  const { line } = node;
  const [head = [], ...loops] = splitAt(node.children.slice(1, -1), 'for');
  const clauses = loops.flatMap((loop): Clause[] => {
    const [source = [], ...tests] = splitAt(loop, 'if');
    const [target = [], over = []] = splitAt(source, 'in');
    return [
      { kind: 'for', target: asTarget(readList(target, node)), over: readOne(over, node) },
      ...tests.map((test): Clause => ({ kind: 'if', test: readOne(test, node) })),
    ];
  });
  const items = splitAt(head, ':').map((part) => readOne(part, node));
  const item = type === 'dict' ? ({ kind: 'display', type: 'tuple', items, line } as const) : readOne(head, node);
  return { kind: 'comprehension', type, item, clauses, line };
}

function readSubscript(node: Syntax): Expression {
  const { line } = node;
  const [owner, part] = node.children;
  if (!owner || part?.name !== 'Subscript') refuse(node, 'Reading an attribute', 'Use value["key"], or call a method.');
  const value = readExpression(owner);
  const inside = part.children.slice(1, -1);
  const [slice] = inside;
  if (slice?.name !== 'Slice' || inside.length > 1)
    return { kind: 'subscript', value, index: readList(inside, node), line };
  const bounds = splitAt(slice.children, ':').map(
    (bound): Expression => (bound.length > 0 ? readOne(bound, node) : { kind: 'constant', value: null, line }),
  );
  return { kind: 'slice', value, bounds, line };
}

function readCall(node: Syntax): Expression {
  const [callee = node, list = node] = node.children;
  const isGenerator = list.children.some((child) => isToken(child, 'for'));
  const args = isGenerator
    ? [{ value: readComprehension('iterator', list) }]
    : groupsOf(list.children.slice(1, -1)).map((group, index) => readArgument(group, index, callee, list));
  const keywords = args.flatMap(({ name }) => (name && !name.startsWith('*') ? [name] : []));
  if (new Set(keywords).size < keywords.length) invalid(node, 'a keyword argument is repeated.');
  return callOf(callee, args);
}

function callOf(callee: Syntax, args: Argument[]): Expression {
  const { line } = callee;
  if (callee.name === 'VariableName') return { kind: 'call', name: callee.text, args, line };
  const [owner, , property] = callee.children;
  if (!owner || property?.name !== 'PropertyName')
    refuse(callee, 'Calling a value', 'Call a tool, a built-in or a method by name.');
  if (owner.text === 'dict' && property.text === 'fromkeys') return { kind: 'call', name: 'dict.fromkeys', args, line };
  const [first, ...rest] = args;
  if (owner.text === 'str' && first)
    return { kind: 'method', value: first.value, name: property.text, args: rest, line };
  return { kind: 'method', value: readExpression(owner), name: property.text, args, line };
}

function readArgument(group: Syntax[], index: number, callee: Syntax, around: Syntax): Argument {
  const [first = around, second, third] = group;
  if (isToken(first, '*') || isToken(first, '**')) return { name: first.text, value: readOne(group.slice(1), around) };
  if (second?.name === 'AssignOp' && third) {
    if (second.text !== '=') unsupported({ ...second, name: 'NamedExpression' });
    const isKey = first.text === 'key' && /^(?:sorted|min|max)$|\.sort$/.test(callee.text);
    return { name: first.text, value: isKey ? readFunction(third) : readOne(group.slice(2), around) };
  }
  if (index === 0 && /^(?:map|filter)$/.test(callee.text)) return { value: readFunction(first) };
  if (index === 1 && callee.text === 'isinstance') return { value: readTypes(first) };
  return { value: readOne(group, around) };
}

/** Functions are not values, so whatever names one becomes a lambda. */
function readFunction(node: Syntax): Expression {
  const { line } = node;
  if (node.name === 'None') return readExpression(node);
  if (node.name !== 'LambdaExpression')
    return {
      kind: 'lambda',
      parameter: ITEM,
      body: callOf(node, [{ value: { kind: 'name', name: ITEM, line } }]),
      line,
    };
  const [, parameters = node, , body = node] = node.children;
  if (parameters.children.length !== 1)
    refuse(node, 'A lambda with other than one plain parameter', 'Use a comprehension.');
  return { kind: 'lambda', parameter: parameters.text.trim(), body: readExpression(body), line };
}

function readTypes(node: Syntax): Expression {
  const names = node.text.split(/[\s(),|]+/).filter(Boolean);
  if (!names.every((name) => TYPES.test(name)))
    refuse(node, 'That type', 'Name str, int, float, bool, list, tuple, dict or set.');
  return { kind: 'constant', value: names.join(' '), line: node.line };
}

export function asTarget(target: Expression): Expression {
  if (target.kind === 'display' && target.type !== 'set') {
    if (target.items.filter(({ kind }) => kind === 'starred').length > 1)
      invalid(target, 'only one target may have a star.');
    for (const item of target.items) asTarget(item.kind === 'starred' ? item.value : item);
  } else if (!/^(?:name|subscript|slice)$/.test(target.kind))
    invalid(target, 'only a name or a subscript can be assigned to.');
  return target;
}
