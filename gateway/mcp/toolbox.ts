import { printable } from '../terminal/printable.ts';
import type { Guard } from './guard.ts';
import { offeredName } from './names.ts';
import { OWN_TOOLS } from './own-tools.ts';
import type { Json, Upstream } from './upstream.ts';

export interface FrontedTool {
  upstream: Upstream;
  /** The name that its server knows it by. */
  ownName: string;
  definition: Json;
  /** Why it may not be used. */
  offBecause?: string | undefined;
}

/** The fronted tools, as last reviewed by the extension. */
export class Toolbox {
  onChange: () => void = () => {};
  readonly #byServer = new Map<Upstream, FrontedTool[]>();
  readonly #awaited = new Set<string>();
  #byName = new Map<string, FrontedTool>();
  #reviewing: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly guard: Guard,
    upstreams: Upstream[],
  ) {
    for (const upstream of upstreams) this.#byServer.set(upstream, []);
  }

  async start(): Promise<void> {
    for (const upstream of this.#byServer.keys()) await this.#review(upstream);
  }

  /** Until the new list has been reviewed, no call is looked up. If that fails, the server's tools are off. */
  refresh(upstream: Upstream): void {
    this.#reviewing = this.#reviewing
      .then(() => this.#review(upstream))
      .catch((error: Error) => {
        for (const tool of this.#byServer.get(upstream) ?? []) tool.offBecause = error.message;
      })
      .then(this.onChange);
  }

  /** Those that are on, by the name that the client knows. */
  async usable(): Promise<[string, FrontedTool][]> {
    await this.#reviewing;
    return [...this.#byName].filter(([, tool]) => !tool.offBecause);
  }

  async find(name: string): Promise<FrontedTool | undefined> {
    await this.#reviewing;
    return this.#byName.get(name);
  }

  async #review(upstream: Upstream): Promise<void> {
    const listed = upstream.capabilities.tools ? await upstream.list('tools/list', 'tools') : [];
    const tools = listed.filter(({ name }) => typeof name === 'string');
    const { off } = await this.guard.ask('tools.review', { taskId: this.guard.taskId, service: upstream.name, tools });
    const reasons = new Map(off.map(({ name, reason }) => [name, reason]));
    this.#byServer.set(
      upstream,
      tools.map((definition) => ({
        upstream,
        definition,
        ownName: String(definition.name),
        offBecause: reasons.get(String(definition.name)),
      })),
    );
    this.#index();
    for (const { name, reason, requestId } of off) {
      console.error(printable(`sightline: The tool "${name}" of "${upstream.name}" is off. ${reason}`));
      if (requestId && !this.#awaited.has(requestId)) this.#refreshOnceAccepted(upstream, requestId);
    }
  }

  #refreshOnceAccepted(upstream: Upstream, requestId: string): void {
    this.#awaited.add(requestId);
    this.guard.ask('request.wait', { requestId }).then(
      ({ mayRetry }) => mayRetry && this.refresh(upstream),
      () => {},
    );
  }

  /** A name stays with the server that had it, so that no server can take over another's tool. */
  #index(): void {
    const tools = [...this.#byServer.values()].flat();
    const keyOf = ({ upstream, ownName }: FrontedTool): string => JSON.stringify([upstream.name, ownName]);
    const earlier = new Map([...this.#byName].map(([name, tool]) => [keyOf(tool), name]));
    const byName = new Map<string, FrontedTool>();
    const isTaken = (name: string): boolean => OWN_TOOLS.has(name) || byName.has(name) || this.#byName.has(name);
    for (const tool of tools)
      byName.set(earlier.get(keyOf(tool)) ?? offeredName(tool.ownName, tool.upstream.name, isTaken), tool);
    this.#byName = byName;
  }
}
