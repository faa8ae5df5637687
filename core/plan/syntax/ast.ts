export type Constant = null | boolean | bigint | number | string;

export interface Argument {
  /** A keyword, `*` or `**`. Unset for a positional argument. */
  name?: string | undefined;
  value: Expression;
}

export type Clause = { kind: 'for'; target: Expression; over: Expression } | { kind: 'if'; test: Expression };

export type Expression = { line: number } & (
  | { kind: 'constant'; value: Constant }
  | { kind: 'name'; name: string }
  | { kind: 'text'; parts: Expression[] }
  | { kind: 'formatted'; value: Expression; conversion: string; spec: Expression }
  | { kind: 'display'; type: 'list' | 'tuple' | 'set'; items: Expression[] }
  | { kind: 'starred'; value: Expression }
  /** An entry with no key is `**value`. */
  | { kind: 'dict'; entries: { key?: Expression; value: Expression }[] }
  /** The item of a dict comprehension is a pair. */
  | { kind: 'comprehension'; type: 'list' | 'set' | 'dict' | 'iterator'; item: Expression; clauses: Clause[] }
  | { kind: 'unary'; operator: string; value: Expression }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | { kind: 'logical'; operator: 'and' | 'or'; left: Expression; right: Expression }
  | { kind: 'compare'; operators: string[]; operands: Expression[] }
  | { kind: 'conditional'; test: Expression; ifTrue: Expression; ifFalse: Expression }
  | { kind: 'subscript'; value: Expression; index: Expression }
  | { kind: 'slice'; value: Expression; bounds: Expression[] }
  | { kind: 'call'; name: string; args: Argument[] }
  | { kind: 'method'; value: Expression; name: string; args: Argument[] }
  | { kind: 'lambda'; parameter: string; body: Expression }
);

export type Statement = { line: number } & (
  | { kind: 'expression'; value: Expression }
  | { kind: 'assign'; targets: Expression[]; value: Expression }
  | { kind: 'update'; target: Expression; operator: string; value: Expression }
  | { kind: 'delete'; targets: Expression[] }
  | { kind: 'assert'; test: Expression }
  | { kind: 'if'; test: Expression; body: Statement[]; orElse: Statement[] }
  | { kind: 'for'; target: Expression; over: Expression; body: Statement[]; orElse: Statement[] }
  | { kind: 'break' | 'continue' }
);

export type Node = Expression | Statement;
export type NodeOf<Kind extends Node['kind']> = Extract<Node, { kind: Kind }>;

const NONE: readonly Node[] = [];

export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'text':
      return node.parts;
    case 'formatted':
      return [node.value, node.spec];
    case 'display':
      return node.items;
    case 'starred':
    case 'unary':
    case 'expression':
      return [node.value];
    case 'dict':
      return node.entries.flatMap(({ key, value }) => (key ? [key, value] : [value]));
    case 'comprehension':
      return [
        ...node.clauses.flatMap((each) => (each.kind === 'if' ? each.test : [each.target, each.over])),
        node.item,
      ];
    case 'binary':
    case 'logical':
      return [node.left, node.right];
    case 'compare':
      return node.operands;
    case 'conditional':
      return [node.test, node.ifTrue, node.ifFalse];
    case 'subscript':
      return [node.value, node.index];
    case 'slice':
      return [node.value, ...node.bounds];
    case 'call':
      return node.args.map(({ value }) => value);
    case 'method':
      return [node.value, ...node.args.map(({ value }) => value)];
    case 'lambda':
      return [node.body];
    case 'assign':
      return [...node.targets, node.value];
    case 'update':
      return [node.target, node.value];
    case 'delete':
      return node.targets;
    case 'assert':
      return [node.test];
    case 'if':
      return [node.test, ...node.body, ...node.orElse];
    case 'for':
      return [node.target, node.over, ...node.body, ...node.orElse];
    default:
      return NONE;
  }
}
