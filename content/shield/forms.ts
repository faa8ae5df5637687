import { trueAttribute, trueText } from '../dom/slot.ts';
import { isText } from '../dom/tree.ts';

interface Swap {
  name: string;
  shown: string;
  truth: string;
}

function swapFor(field: HTMLInputElement | HTMLTextAreaElement): Swap | undefined {
  const isArea = field.localName === 'textarea';
  const truth = isArea ? [...field.childNodes].filter(isText).map(trueText).join('') : trueAttribute(field, 'value');
  const isWithheld = truth !== field.defaultValue && field.value === field.defaultValue;
  return isWithheld ? { name: field.name, shown: field.value, truth } : undefined;
}

/** A `formdata` listener: puts the true values of withheld fields into what a form sends, in their own places. */
export function sendTrueValues(event: Event): void {
  const { formData, target } = event as FormDataEvent;
  if (!event.isTrusted) return;
  const root = (target as Node).getRootNode() as Document;
  // A field named "elements" would hide the form's own list.
  const fields = [...root.querySelectorAll<HTMLInputElement>('input[name],textarea[name]')].filter(
    (field) => field.form === target && !field.disabled,
  );
  const swaps = fields.map(swapFor).filter((swap) => swap !== undefined);
  if (swaps.length === 0) return;
  const entries: [string, FormDataEntryValue][] = [];
  formData.forEach((value, name) => {
    const index = swaps.findIndex((swap) => swap.name === name && swap.shown === value);
    entries.push([name, index < 0 ? value : (swaps.splice(index, 1)[0]?.truth ?? value)]);
  });
  for (const [name] of entries) formData.delete(name);
  for (const [name, value] of entries) formData.append(name, value);
}
