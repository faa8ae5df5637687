import { isObject } from '../util/json.ts';
import { statementOf } from './statement.ts';

/** A bare kind, such as "bridge", only files an entity. */
const isBareKind = (kind: string): boolean => /^\p{L}\p{Ll}{0,19}$/u.test(kind) && !statementOf(kind).isDirective;

/** What a write to a memory server asserts, a line for each statement. A value of unknown shape is a line of its own. */
export function linesOfWrite(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(linesOfWrite);
  if (!isObject(value)) return [String(value)];
  const { from, relationType, to, ...unrelated } = value;
  if (typeof from === 'string' && typeof relationType === 'string' && typeof to === 'string') {
    return [`${from} ${relationType} ${to}`.replaceAll('_', ' '), ...linesOfWrite(unrelated)];
  }
  const { entityType, ...untyped } = value;
  const { [Object.hasOwn(value, 'name') ? 'name' : 'entityName']: name, ...rest } = untyped;
  if (typeof name !== 'string') return Object.values(value).flatMap(linesOfWrite);
  const subject = name.replaceAll('_', ' ');
  const facts = Object.values(rest).flatMap(linesOfWrite);
  const isFiled =
    entityType === undefined || (typeof entityType === 'string' && isBareKind(entityType) && facts.length > 0);
  const lines = [...facts, ...(isFiled ? [] : linesOfWrite(entityType).map((kind) => kind.replaceAll('_', ' ')))];
  if (lines.length === 0) return [subject];
  return lines.map((line) => (line.toLowerCase().includes(subject.toLowerCase()) ? line : `${subject} ${line}`));
}
