import type { HeldView } from '../core/protocol/held.ts';

export function sendForm({ url, entries }: NonNullable<HeldView['form']>): void {
  const form = Object.assign(document.createElement('form'), { method: 'post', action: url });
  // The entries never become fields, whose names could shadow the form's own methods.
  form.addEventListener('formdata', ({ formData }) => {
    for (const { name, value } of entries) formData.append(name, value);
  });
  document.body.append(form);
  form.submit();
}
