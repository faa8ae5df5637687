/** Runs in a page: all that each route through the DOM gives of `#zone`, by the route's name. */
export function readByEveryRoute() {
  const zone = document.querySelector('#zone');
  const found = {};
  const note = (route, read) => {
    found[route] ??= [];
    try {
      found[route].push(read());
    } catch (error) {
      found[route].push(error.name);
    }
  };
  const nodesOf = (root) => {
    const walker = document.createTreeWalker(root);
    const nodes = [root];
    while (walker.nextNode()) nodes.push(walker.currentNode);
    return nodes.flatMap((node) => {
      const inner = node.shadowRoot ?? (node.localName === 'template' && node.content);
      return inner ? [node, ...nodesOf(inner)] : [node];
    });
  };
  const markupOf = (node) => new XMLSerializer().serializeToString(node);
  const PROPERTIES =
    'textContent nodeValue data length wholeText innerText outerText innerHTML outerHTML text value defaultValue textLength title alt content ariaLabel';
  for (const node of nodesOf(zone)) {
    for (const name of PROPERTIES.split(' '))
      if (name in node && typeof node[name] !== 'object') note(name, () => node[name]);
    if (node.substringData) note('substringData', () => node.substringData(3, 200));
    if (node.getHTML) note('getHTML', () => node.getHTML({ serializableShadowRoots: true }));
    if (node.nodeType === 11) continue;
    note('XMLSerializer', () => markupOf(node));
    note('cloneNode', () => markupOf(node.cloneNode(true)));
    note('shallow cloneNode', () => markupOf(node.cloneNode()));
    note('importNode', () => markupOf(document.implementation.createHTMLDocument().importNode(node, true)));
    note('isEqualNode', () => node.isEqualNode(node.cloneNode(true)));
    const range = new Range();
    range.selectNodeContents(node);
    note('Range', () => String(range));
    note('cloneContents', () => markupOf(range.cloneContents()));
    if (node.nodeType !== 1) continue;
    const { get } = Object.getOwnPropertyDescriptor(Node.prototype, 'textContent');
    note("the prototype's getter", () => get.call(node));
    note('dataset', () => JSON.stringify({ ...node.dataset }));
    if (node.getRootNode() === document)
      note('XPath', () => document.evaluate('string(.)', node, null, XPathResult.STRING_TYPE).stringValue);
    for (const slot of node.attributes) {
      note('getAttribute', () => node.getAttribute(slot.name));
      note('getAttributeNS', () => node.getAttributeNS(null, slot.name));
      note('Attr', () => [slot.value, slot.nodeValue, slot.textContent, slot.cloneNode().value]);
    }
  }
  note('FormData', () => [...new FormData(zone)]);
  note('the whole document', () => /<form id="zone".*<\/form>/s.exec(document.documentElement.outerHTML)[0]);
  return found;
}
