import type { CallToolResult } from '@modelcontextprotocol/sdk/types.js';
import { readPicture } from './read-picture.ts';

/** Source for a page: its text, then every comment and attribute, in open shadow roots and templates too. */
export const EVERY_STRING = `(function read(root) {
  const strings = [];
  let text = '';
  for (const walker = document.createTreeWalker(root); walker.nextNode(); ) {
    const node = walker.currentNode;
    if (node.nodeType === Node.TEXT_NODE) text += node.data;
    else if (node instanceof CharacterData) strings.push(node.data);
    else if (node instanceof Element) {
      if (!/^(?:b|i|span)$/.test(node.localName)) text += '\\n';
      strings.push(...[...node.attributes].map(({ value }) => value));
      const inner = node instanceof HTMLTemplateElement ? node.content : node.shadowRoot;
      if (inner) strings.push(read(inner));
    }
  }
  return [text, ...strings].join('\\n');
})(document)`;

export const textOf = ({ content }: CallToolResult): string =>
  content.flatMap((part) => (part.type === 'text' ? [part.text] : [])).join('\n');

export async function perceive(result: CallToolResult): Promise<string> {
  const pictures = result.content.flatMap((part) => (part.type === 'image' ? [readPicture(part.data)] : []));
  return [textOf(result), ...(await Promise.all(pictures))].join('\n');
}
