import { overwrite, trueText } from '../dom/value-node.ts';

const SHORTEST = 20;

/**
 * A `srcdoc` frame's text also stands in its parent's markup. Setting the attribute reloads the frame, so the reload
 * is stopped at once, which is harmless only after the frame has loaded.
 */
export function withholdFromSrcdoc(texts: Iterable<string>): void {
  const valueNode = window.frameElement?.getAttributeNode('srcdoc');
  const source = valueNode?.value;
  if (!valueNode || !source || location.href !== 'about:srcdoc' || document.readyState !== 'complete') return;
  let rest = source;
  for (const text of texts) if (text.trim().length >= SHORTEST) rest = rest.replaceAll(text.trim(), '');
  if (rest === source) return;
  overwrite(valueNode, trueText(valueNode), rest);
  window.stop();
}
