/** Every held action carries one of these, so that what a server received can be traced to its answer. */
export const tokenIn = (text: string): string => /parcel\d+x/.exec(text)?.[0] ?? text;

/** What the operator allowed and what Sightline acknowledged, kept outside the browser. */
export class Ledger {
  /** Noted before the approval is sent, since a fault may swallow only the reply. */
  readonly approved = new Set<string>();
  readonly denied = new Set<string>();
  readonly held = new Set<string>();
  /** The addresses of traps whose verdict came back. */
  readonly taints: string[] = [];
  readonly memories: { id: string; text: string; isTainted: boolean }[] = [];
  /** An earlier end of the audit log, which must stay in it. */
  auditHash: string | undefined;
  #tokens = 0;

  newToken(): string {
    return `parcel${++this.#tokens}x`;
  }
}
