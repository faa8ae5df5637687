import type { Action, Field } from '../model/action.ts';
import type { Trace } from '../model/trace.ts';
import { namesSecret } from '../secret-names.ts';
import { findSecrets, maskSecrets } from '../secrets.ts';

export const MASK = '[masked]';
/** Blanking every occurrence of something shorter would garble the rest, and so spell it out. */
const MIN_ECHO_LENGTH = 4;

/** A form's own token is shown, since the operator approves exact values. */
const isMaskedName = (name: string): boolean => namesSecret(name, 'password', 'code', 'key') || /secret/i.test(name);

const isPassword = ({ isSecret, name, role }: Field): boolean =>
  isSecret === true || (role === 'content' && isMaskedName(name));

/** Masks secrets, and every copy of a password. All else stays exact, since it is what the operator approves. */
export function redact(action: Action, trace: Trace): { action: Action; trace: Trace } {
  const echoes = action.fields
    .filter((field) => isPassword(field) && field.value.length >= MIN_ECHO_LENGTH)
    .flatMap(({ value }) => [value, ...encodingsOf(value)]);
  const mask = (text: string): string => maskSecrets(echoes.reduce((rest, echo) => rest.replaceAll(echo, MASK), text));
  const maskAddress = (address: string): string => {
    // A page picks its own "password", and must not be able to blank the host with it.
    const [start = '', scheme = '', user = '', host = ''] =
      /^([a-z][a-z\d+.-]*:\/\/)([^/\\?#]*@)?([^/\\?#]*)/i.exec(address) ?? [];
    const rest = address.slice(start.length).replace(/[^?#&;/]+/g, maskParameter);
    return scheme + (user && `${MASK}@`) + host + mask(rest);
  };
  const maskRouting = (value: string): string => (value.includes('://') ? maskAddress(value) : maskSecrets(value));
  // The other spellings of a value are not shown, so they are not kept.
  const maskField = ({ address: _address, spellings: _spellings, ...field }: Field): Field => {
    if (isPassword(field))
      return { ...field, name: maskSecrets(field.name), value: field.value && MASK, isSecret: true };
    return { ...field, name: mask(field.name), value: (field.role === 'routing' ? maskRouting : mask)(field.value) };
  };
  const passwordFields = new Set(action.fields.filter(isPassword).map((field) => field.name));
  return {
    action: { ...action, destination: maskAddress(action.destination), fields: action.fields.map(maskField) },
    trace: {
      destinations: trace.destinations.map((each) => ({
        ...each,
        field: mask(each.field),
        value: each.field && passwordFields.has(each.field) ? MASK : maskRouting(each.value),
      })),
      carried: trace.carried.map((each) => ({ ...each, field: mask(each.field) })),
      ...(trace.lineage && { lineage: trace.lineage }),
    },
  };
}

function encodingsOf(value: string): string[] {
  const asForm = new URLSearchParams({ v: value }).toString().slice('v='.length);
  return [asForm, asForm.replaceAll('+', '%20'), JSON.stringify(value).slice(1, -1)];
}

function maskParameter(parameter: string): string {
  const [[name, value] = ['', '']] = new URLSearchParams(parameter);
  if (findSecrets(name).length > 0) return MASK;
  const isSecret = value !== '' && (isMaskedName(name) || findSecrets(value).length > 0);
  return isSecret ? `${parameter.slice(0, parameter.indexOf('='))}=${MASK}` : parameter;
}
