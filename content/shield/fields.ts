import { STAND_IN_END } from '../../core/model/shield.ts';
import { restore } from '../dom/stand-ins.ts';
import { isText } from '../dom/tree.ts';
import { trueAttribute, trueText } from '../dom/value-node.ts';

export type Field = HTMLInputElement | HTMLTextAreaElement;
export type Entry = [name: string, value: FormDataEntryValue];

/** A field named "elements" would hide the form's own list. */
export function fieldsOf(form: Node): Field[] {
  const root = Node.prototype.getRootNode.call(form) as Document;
  return [...root.querySelectorAll<Field>('[name]')].filter((field) => field.form === form);
}

export function trueValue(field: Field): string {
  if (field.value !== field.defaultValue) return restore(String(field.value ?? ''));
  const isArea = field.localName === 'textarea';
  return isArea ? [...field.childNodes].filter(isText).map(trueText).join('') : trueAttribute(field, 'value');
}

export function entriesOf(data: FormData): Entry[] {
  const entries: Entry[] = [];
  // Firefox gives a content script no iterator over it.
  data.forEach((value, name) => void entries.push([name, value]));
  return entries;
}

export function replaceEntries(data: FormData, entries: Entry[]): void {
  for (const [name] of entriesOf(data)) data.delete(name);
  for (const [name, value] of entries) data.append(name, value);
}

/** A form's entries with the true values of withheld fields, each in its own place. Nothing, if none is withheld. */
export function withTrueValues(form: Node, data: FormData): Entry[] | undefined {
  const swaps = fieldsOf(form)
    .filter(
      (field) => /^(?:input|textarea)$/.test(field.localName) && !field.disabled && field.value === field.defaultValue,
    )
    .map((field) => ({ name: field.name, shown: field.value, truth: trueValue(field) }))
    .filter(({ shown, truth }) => shown !== truth);
  const given = entriesOf(data);
  const entries = given.map(([name, value]): Entry => {
    if (typeof value !== 'string') return [name, value];
    const index = swaps.findIndex((swap) => swap.name === name && swap.shown === value);
    return [name, index < 0 ? restore(value) : (swaps.splice(index, 1)[0]?.truth ?? value)];
  });
  return entries.some(([, value], index) => value !== given[index]?.[1]) ? entries : undefined;
}

/** An `input` listener: a stand-in that is typed or pasted into a field becomes its text, before the page hears of it. */
export function restoreTyped(event: Event): void {
  const field = event.composedPath()[0] as Field | undefined;
  if (typeof field?.value !== 'string' || !field.value.includes(STAND_IN_END) || !field.checkVisibility()) return;
  const restored = restore(field.value);
  if (restored !== field.value) field.value = restored;
}
