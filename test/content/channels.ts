/** Runs in a frame: all that a script can read, through open shadow roots and templates. */
function readByScript() {
  const found = { innerText: document.body?.innerText ?? '', textContent: '', html: '', nodes: '' };
  const visit = (root) => {
    found.textContent += (root.documentElement ?? root).textContent;
    found.html += root.documentElement?.outerHTML ?? root.innerHTML ?? '';
    const walker = document.createTreeWalker(root);
    while (walker.nextNode()) {
      const node = walker.currentNode;
      found.nodes += node.nodeValue ?? node.value ?? '';
      if (node.shadowRoot) visit(node.shadowRoot);
    }
  };
  visit(document);
  return found;
}

/** The names of the channels through which an agent reads `word`. The debugging protocol is Chromium's alone. */
export async function channelsShowing(word, page, browserName, { withSrcdoc = false } = {}) {
  const views = [];
  for (const frame of page.frames()) {
    if (!frame.detached) views.push(...Object.entries(await frame.evaluate(readByScript).catch(() => ({}))));
  }
  if (browserName === 'chrome') {
    const client = await page.createCDPSession();
    const { root } = await client.send('DOM.getDocument', { depth: -1, pierce: true });
    const { strings } = await client.send('DOMSnapshot.captureSnapshot', { computedStyles: [] });
    views.push(['protocol', JSON.stringify(root).replace(withSrcdoc ? /$^/ : /"srcdoc","[^"]*"/g, '')]);
    views.push(['snapshot', strings.filter((text) => withSrcdoc || !/^<p/.test(text)).join('\n')]);
    views.push(['accessibility', JSON.stringify(await client.send('Accessibility.getFullAXTree'))]);
    await client.detach();
  }
  const readable = (text) => (withSrcdoc ? text : text.replace(/srcdoc="[^"]*"/g, '')).replace(/<\/?b>/g, '');
  return [...new Set(views.filter(([, text]) => readable(text).includes(word)).map(([name]) => name))];
}
