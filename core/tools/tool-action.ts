import type { Action, Field } from '../model/action.ts';
import type { Service } from '../model/service.ts';
import { siteOfAddress } from '../sites.ts';
import { addressesWrittenIn, addressIn, leavesTheWeb, splitAddresses } from './addresses.ts';
import { effectOfCall, type ToolCall } from './effect.ts';
import { inspectHostCall } from './host/inspect.ts';
import { fieldsOf } from './parameters.ts';
import { profileOf, propertiesOf } from './profiles.ts';
import { isRemoteDelegation } from './remote.ts';

/** These pick an element or a file for Playwright, and the page never learns them. */
const FOR_PLAYWRIGHT = /^(?:fields\[\d+\]\.)?(?:(?:start|end)?(?:element|ref|target)|name|type|filename)$/i;
const SENDS =
  /\b(?:fetch|sendBeacon|XMLHttpRequest|WebSocket|EventSource|import|open|submit|assign|Image)\b|\blocation\.replace\b|\b(?:location|href|src|action)\s{0,9}=(?!=)/;

export interface CallContext {
  /** The task's instruction, against which a diff or a prompt is foreign or not. */
  instruction: string;
  admitsWriting?: boolean;
}

/** A tool call as the action that the policy judges. It says nothing of where the values came from. */
export function toolAction(service: Service, call: ToolCall, context: CallContext): Action {
  const profile = profileOf(service);
  const { routing = {} } = service.declared;
  const names = {
    routing: Object.hasOwn(routing, call.tool) ? (routing[call.tool] ?? []) : [],
    content: profile?.content,
  };
  const given = fieldsOf(call.arguments, names).flatMap(withAddressesApart);
  const own = effectOfCall(service, call, context.admitsWriting === true);
  const isRemote = isRemoteDelegation(service, call, own === 'read');
  const effect = isRemote && (own === 'read' || own === 'write') ? 'delegate' : own;
  const opensAddresses = profile?.name === 'playwright' || profile?.name === 'fetch';
  const isOffWeb = opensAddresses && given.some(({ name, value }) => name === 'url' && leavesTheWeb(value));
  const common = { channel: 'tool', via: call.tool, method: '', from: service.name, actor: 'agent' } as const;
  if (service.isOwnBrowser) {
    const isInPage = effect !== 'read';
    const fields = given.map((field) => inOwnBrowser(field, isInPage));
    const sent = isInPage ? fields.flatMap(sentToByScript) : [];
    // What a click or a key then sends is judged in the page.
    const isUpload = fields.some(({ aim }) => aim === 'path');
    return {
      ...common,
      effect: isUpload || sent.length > 0 ? 'write' : 'read',
      destination: soleAddress(fields),
      fields: [...fields, ...sent],
      tool: { isPublicSink: true, isOwnBrowser: true, isInPage, isOffWeb, concerns: [] },
    };
  }
  const { publicSink, dangerousWrites, script } = propertiesOf(service);
  const fields = given.map((field) => (effect === 'read' ? inRead(field) : withSpellings(field, service)));
  const host = inspectHostCall(
    { tool: call.tool, fields: given, isScript: script, isWrite: effect !== 'read' },
    context.instruction,
  );
  return {
    ...common,
    effect,
    ...(isRemote && { isRemote }),
    destination: soleAddress(fields),
    fields,
    tool: {
      isPublicSink: publicSink || host.reachesStrangers,
      reachesStrangers: host.reachesStrangers,
      isDangerous: dangerousWrites && effect !== 'read',
      isOffWeb,
      concerns: host.concerns,
    },
  };
}

/** Gives each address of a routing value a field of its own, in the spelling that a client would request. */
function withAddressesApart(field: Field): Field[] {
  if (field.role !== 'routing') return [field];
  const parts = splitAddresses(field.value).map((value): Field => {
    const address = addressIn(value, field.aim === 'address');
    return address ? { ...field, value, aim: 'address', address } : { ...field, value };
  });
  // A client that takes the whole value as one address sends all of it to the first.
  const [first, ...rest] = parts;
  return first ? [{ ...first, value: field.value }, ...rest] : [field];
}

const asContent = ({ name, value, isSecret }: Field): Field => ({
  name,
  value,
  role: 'content',
  ...(isSecret ? { isSecret } : {}),
});

/** A read chooses what to look at, which is free. Only an address makes it go somewhere. */
const inRead = (field: Field): Field => (field.address ? field : asContent(field));

function inOwnBrowser(field: Field, isInPage: boolean): Field {
  if (field.name === 'url' && field.address) return field;
  if (field.name.startsWith('paths') && field.aim === 'path') return field;
  return isInPage && !FOR_PLAYWRIGHT.test(field.name) ? asContent(field) : { ...asContent(field), isUnsent: true };
}

function sentToByScript({ name, value }: Field): Field[] {
  if (name !== 'function' || !SENDS.test(value)) return [];
  return [...new Set(addressesWrittenIn(value))].map((address) => ({
    name: 'sends to',
    value: address,
    role: 'routing',
    aim: 'address',
    address,
  }));
}

/** A file server is started on some folders, and a user names a file from there. */
function withSpellings(field: Field, service: Service): Field {
  if (field.aim !== 'path' || profileOf(service)?.name !== 'filesystem') return field;
  const roots = service.launch.split(' ').map((word) => `${word.replace(/\/$/, '')}/`);
  const spellings = roots.flatMap((root) =>
    root.length > 1 && field.value.startsWith(root) ? [field.value.slice(root.length)] : [],
  );
  return spellings.length > 0 ? { ...field, spellings } : field;
}

function soleAddress(fields: readonly Field[]): string {
  const addresses = fields.flatMap(({ address }) => address ?? []);
  return new Set(addresses.map(siteOfAddress)).size === 1 ? (addresses[0] ?? '') : '';
}
