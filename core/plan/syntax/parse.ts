import { MAX_CODE_LENGTH, overLimit } from '../limits.ts';
import type { Statement } from './ast.ts';
import { asTarget, readExpression, readList } from './expressions.ts';
import { invalid, readTree, refuse, type Syntax, splitAt, unsupported } from './tree.ts';

/** Models fence their code, and indent it as a whole. Line numbers stay as they were. */
function tidy(code: string): string {
  const bare = code
    .replace(/^\ufeff/, '')
    .replace(/\r\n?/g, '\n')
    .trimEnd();
  const unfenced = /^\s*```\w*\n/.test(bare) && bare.endsWith('```') ? bare.slice(0, -3).replace(/```\w*/, '') : bare;
  const lines = unfenced.split('\n');
  const margin = /^[ \t]*/.exec(lines.find((line) => /^\s*[^\s#]/.test(line)) ?? '')?.[0] ?? '';
  return `${lines.map((line) => (line.startsWith(margin) ? line.slice(margin.length) : line)).join('\n')}\n`;
}

export function parsePlan(code: string): Statement[] {
  if (code.length > MAX_CODE_LENGTH) overLimit(MAX_CODE_LENGTH, 'characters of code');
  return readBlock(readTree(tidy(code)));
}

function readBlock(nodes: Syntax[]): Statement[] {
  const margin = nodes[0]?.column;
  return nodes.flatMap((node) => {
    // The grammar lets a stray indent pass.
    if (node.column !== margin) invalid(node, 'this line is indented unlike the rest of its block.');
    return readStatement(node);
  });
}

const readBody = (body: Syntax | undefined): Statement[] => readBlock(body?.children.slice(1) ?? []);

function readStatement(node: Syntax): Statement[] {
  const { line, children } = node;
  switch (node.name) {
    case 'StatementGroup':
      return children.filter(({ name }) => name !== ';').flatMap(readStatement);
    case 'PassStatement':
      return [];
    case 'BreakStatement':
      return [{ kind: 'break', line }];
    case 'ContinueStatement':
      return [{ kind: 'continue', line }];
    case 'ExpressionStatement':
      return [{ kind: 'expression', value: readList(children, node), line }];
    case 'AssignStatement': {
      const sides = splitAt(
        children.filter(({ name }) => name !== 'TypeDef'),
        '=',
      ).map((side) => readList(side, node));
      const value = sides.pop();
      return value && sides.length > 0 ? [{ kind: 'assign', targets: sides.map(asTarget), value, line }] : [];
    }
    case 'UpdateStatement': {
      const [left = node, sign = node, ...right] = children;
      const target = readExpression(left);
      if (!/^(?:name|subscript)$/.test(target.kind) || sign.text === '@=')
        refuse(node, 'This update', 'Write a plain assignment.');
      return [{ kind: 'update', target, operator: sign.text.slice(0, -1), value: readList(right, node), line }];
    }
    case 'DeleteStatement': {
      const listed = asTarget(readList(children.slice(1), node));
      return [{ kind: 'delete', targets: listed.kind === 'display' ? listed.items : [listed], line }];
    }
    case 'AssertStatement':
      return [{ kind: 'assert', test: readList(children.slice(1, 2), node), line }];
    case 'IfStatement':
      return readBranches(children);
    case 'ForStatement': {
      if (children[0]?.text !== 'for') unsupported(children[0] ?? node);
      const bodyAt = children.findIndex(({ name }) => name === 'Body');
      const [target = [], over = []] = splitAt(children.slice(1, bodyAt), 'in');
      const bodies = { body: readBody(children[bodyAt]), orElse: readBody(children[bodyAt + 2]) };
      return [{ kind: 'for', target: asTarget(readList(target, node)), over: readList(over, node), ...bodies, line }];
    }
    default:
      return unsupported(node);
  }
}

function readBranches([keyword, test, body, ...rest]: Syntax[]): Statement[] {
  if (!keyword || !test) return [];
  if (keyword.text === 'else') return readBody(test);
  return [
    { kind: 'if', test: readExpression(test), body: readBody(body), orElse: readBranches(rest), line: keyword.line },
  ];
}
