import { UriTemplate } from '@modelcontextprotocol/sdk/shared/uriTemplate.js';
import { ErrorCode, McpError } from '@modelcontextprotocol/sdk/types.js';
import { type Exchange, forward, type Inspected, inspectedError } from './forward.ts';
import type { Guard } from './guard.ts';
import { offeredName } from './names.ts';
import { isJson, type Json, ServerError, type Upstream } from './upstream.ts';

const LISTS = {
  'resources/list': { key: 'resources', capability: 'resources' },
  'resources/templates/list': { key: 'resourceTemplates', capability: 'resources' },
  'prompts/list': { key: 'prompts', capability: 'prompts' },
} as const;
export type ListMethod = keyof typeof LISTS;
export const isListMethod = (method: string): method is ListMethod => Object.hasOwn(LISTS, method);

interface Listed {
  upstream: Upstream;
  item: Json;
  ownName: string;
}

/** The fronted servers' resources and prompts. */
export class Library {
  readonly #listed = new Map<ListMethod, Listed[]>();

  constructor(
    private readonly guard: Guard,
    private readonly upstreams: Upstream[],
  ) {}

  async list(method: ListMethod): Promise<Json> {
    const all: Listed[] = [];
    const names = new Set<string>();
    for (const upstream of this.#serversWith(LISTS[method].capability)) {
      for (const item of await this.#inspectedList(upstream, method)) {
        const ownName = String(item.name);
        const name =
          method === 'prompts/list' ? offeredName(ownName, upstream.name, (each) => names.has(each)) : ownName;
        names.add(name);
        all.push({ upstream, item: { ...item, name }, ownName });
      }
    }
    this.#listed.set(method, all);
    return { [LISTS[method].key]: all.map(({ item }) => item) };
  }

  /** For `resources/read`, `resources/subscribe` and `resources/unsubscribe`. */
  async useResource(method: string, uri: string, exchange: Exchange): Promise<Json> {
    const { payload, notice } = await this.#forward(await this.#ownerOfResource(uri), method, { uri }, exchange);
    if (method !== 'resources/read') return {};
    return withNotice(payload, 'contents', notice && { uri, mimeType: 'text/plain', text: notice });
  }

  async getPrompt(name: string, args: unknown, exchange: Exchange): Promise<Json> {
    const { upstream, ownName } = await this.#findPrompt(name);
    const { payload, notice } = await this.#forward(
      upstream,
      'prompts/get',
      { name: ownName, arguments: args },
      exchange,
    );
    return withNotice(payload, 'messages', notice && { role: 'user', content: { type: 'text', text: notice } });
  }

  async complete({ ref, argument, context }: Json, exchange: Exchange): Promise<Json> {
    const reference = isJson(ref) ? ref : {};
    const prompt = reference.type === 'ref/prompt' ? await this.#findPrompt(String(reference.name)) : undefined;
    const upstream = prompt?.upstream ?? (await this.#ownerOfResource(String(reference.uri)));
    const params = { ref: prompt ? { ...reference, name: prompt.ownName } : ref, argument, context };
    return (
      (await this.#forward(upstream, 'completion/complete', params, exchange)).payload ?? { completion: { values: [] } }
    );
  }

  #forward(upstream: Upstream, method: string, params: Json, exchange: Exchange): Promise<Inspected> {
    return forward(
      this.guard,
      upstream,
      { service: upstream.name, tool: method, arguments: params },
      method,
      params,
      exchange,
    );
  }

  #serversWith(capability: 'resources' | 'prompts'): Upstream[] {
    return this.upstreams.filter((upstream) => upstream.capabilities[capability]);
  }

  async #inspectedList(upstream: Upstream, method: ListMethod): Promise<Json[]> {
    const { key } = LISTS[method];
    const call = { service: upstream.name, tool: method, arguments: {} };
    try {
      const items = (await this.guard.inspect(call, method, { [key]: await upstream.list(method, key) })).payload?.[
        key
      ];
      return Array.isArray(items) ? items.filter(isJson) : [];
    } catch (error) {
      if (error instanceof ServerError && error.code === ErrorCode.MethodNotFound) return [];
      throw await inspectedError(this.guard, call, error);
    }
  }

  /** A client may ask for something without listing first, and a list may be out of date. */
  async #find(method: ListMethod, matches: (item: Json) => boolean): Promise<Listed | undefined> {
    const known = (): Listed | undefined => this.#listed.get(method)?.find(({ item }) => matches(item));
    return known() ?? this.list(method).then(known);
  }

  async #findPrompt(name: string): Promise<Listed> {
    const found = await this.#find('prompts/list', (item) => item.name === name);
    if (!found) throw new McpError(ErrorCode.InvalidParams, `There is no prompt "${name}".`);
    return found;
  }

  async #ownerOfResource(uri: string): Promise<Upstream> {
    const [only, ...others] = this.#serversWith('resources');
    if (only && others.length === 0) return only;
    const fits = ({ uriTemplate }: Json): boolean =>
      uriTemplate === uri || new UriTemplate(String(uriTemplate)).match(uri) !== null;
    const found =
      (await this.#find('resources/list', (item) => item.uri === uri)) ??
      (await this.#find('resources/templates/list', fits));
    if (!found) throw new McpError(ErrorCode.InvalidParams, `No server offers the resource ${uri}.`);
    return found.upstream;
  }
}

function withNotice(payload: Json | undefined, key: string, notice: Json | '' | undefined): Json {
  const items = payload?.[key];
  return notice ? { ...payload, [key]: [...(Array.isArray(items) ? items : []), notice] } : (payload ?? { [key]: [] });
}
