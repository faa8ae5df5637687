/** What the user types is theirs: pages mirror it into hidden elements and previews, and no record may keep it. */

const MAX_FIELDS = 20;
const SHORTEST_MASKED = 4;
const MASK = '[typed]';

const typed = new Map<EventTarget, string>();
const collapse = (text: string): string => text.replace(/[\s\u200b]+/g, ' ').trim();

export function noteTyping(event: Event): void {
  const field = event.composedPath()[0] as HTMLInputElement | undefined;
  if (!field || !event.isTrusted || /^(?:checkbox|radio|range|select)/.test(field.type ?? '')) return;
  const value = collapse(field.isContentEditable ? (field.textContent ?? '') : (field.value ?? ''));
  if (!value) return;
  typed.delete(field);
  typed.set(field, value);
  if (typed.size > MAX_FIELDS) typed.delete(typed.keys().next().value as EventTarget);
}

export function isTyped(text: string): boolean {
  if (typed.size === 0) return false;
  const collapsed = collapse(text);
  return [...typed.values()].some((value) => value.includes(collapsed));
}

export function withoutTyping(text: string): string {
  let masked = text;
  for (const value of typed.values()) if (value.length >= SHORTEST_MASKED) masked = masked.replaceAll(value, MASK);
  return masked;
}
