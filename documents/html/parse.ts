import { type DefaultTreeAdapterMap, defaultTreeAdapter, Parser, Tokenizer, type TreeAdapter } from 'parse5';
import { OverLimit } from '../../core/inbound/limits.ts';

const MAX_DEPTH = 500;
const MAX_ELEMENTS = 100_000;
const MAX_ATTRIBUTES = 300;

/** The parser's work grows with the square of a tag's attributes, and of the depth. */
class BoundedTokenizer extends Tokenizer {
  protected override _leaveAttrName(): void {
    if (this.currentToken && 'attrs' in this.currentToken && this.currentToken.attrs.length > MAX_ATTRIBUTES)
      throw new OverLimit(MAX_ATTRIBUTES, 'attributes on a tag');
    super._leaveAttrName();
  }
}

function boundedAdapter(): TreeAdapter<DefaultTreeAdapterMap> {
  const base = defaultTreeAdapter;
  let [depth, elements] = [0, 0];
  return {
    ...base,
    // Text is not merged, since the source between two of its parts may belong to something else.
    insertText: (parent, text) => base.appendChild(parent, base.createTextNode(text)),
    insertTextBefore: (parent, text, next) => insertBefore(parent, base.createTextNode(text), next),
    insertBefore,
    createElement(...parts) {
      if (++elements > MAX_ELEMENTS) throw new OverLimit(MAX_ELEMENTS, 'elements');
      return base.createElement(...parts);
    },
    onItemPush() {
      if (++depth > MAX_DEPTH) throw new OverLimit(MAX_DEPTH, 'levels of elements');
    },
    onItemPop: () => void depth--,
  };
}

/** What a table pushes out goes just before it, so the search starts from the end. */
const insertBefore: TreeAdapter<DefaultTreeAdapterMap>['insertBefore'] = (parent, node, next) => {
  parent.childNodes.splice(parent.childNodes.lastIndexOf(next), 0, node);
  node.parentNode = parent;
};

/** Parses as a browser does, but knows where each node stands in the source, and loads nothing. */
export function parseHtml(source: string): DefaultTreeAdapterMap['document'] {
  const parser = new Parser({ sourceCodeLocationInfo: true, treeAdapter: boundedAdapter() });
  parser.tokenizer = new BoundedTokenizer(parser.options, parser);
  parser.tokenizer.write(source, true);
  return parser.document;
}
