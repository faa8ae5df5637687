import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { isText } from '../dom/tree.ts';
import { trueText } from '../dom/value-node.ts';

const MAX_SCRIPTS = 300;

const hashOf = (source: string): string => bytesToHex(sha256(utf8ToBytes(source.toWellFormed())));

function codeOf({ href }: HTMLAnchorElement): string {
  const code = String(href).slice('javascript:'.length);
  try {
    return decodeURIComponent(code);
  } catch {
    return code;
  }
}

/**
 * In Chrome, an inline script that the page adds later has no address, and neither has another extension's code. So it
 * is known by its hash, which is worked out only when such code reads withheld text.
 */
export class OwnScripts {
  readonly #unhashed: Element[] = [];
  readonly #answers = new Map<string, boolean>();

  /** Libraries take a script away again as soon as it has run. */
  found(script: Element): void {
    if (!script.hasAttribute('src') && this.#unhashed.push(script) > MAX_SCRIPTS) this.#unhashed.shift();
  }

  has(hash: string): boolean {
    const running = document.currentScript ? [document.currentScript] : [];
    for (const script of [...this.#unhashed.splice(0), ...(this.#answers.has(hash) ? [] : running)])
      this.#answers.set(hashOf([...script.childNodes].filter(isText).map(trueText).join('')), true);
    if (!this.#answers.has(hash)) {
      const links = document.querySelectorAll<HTMLAnchorElement>('a[href^="javascript:" i]');
      this.#answers.set(
        hash,
        [...links].some((link) => hashOf(codeOf(link)) === hash),
      );
    }
    return this.#answers.get(hash) === true;
  }
}
