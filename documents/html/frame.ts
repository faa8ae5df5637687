const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; base-uri 'none'";
const SHELL = `<!doctype html><meta http-equiv="Content-Security-Policy" content="${POLICY}"><meta http-equiv="x-dns-prefetch-control" content="off"><p>Layout`;
const SIZE = 'position:absolute;top:0;left:0;width:1280px;height:800px;border:0';

/** Lends an empty document that is laid out, runs no script and can reach no network. Its policy outlives its nodes. */
export async function withFrame<Result>(use: (page: Document) => Result): Promise<Result> {
  const frame = document.createElement('iframe');
  frame.setAttribute('sandbox', 'allow-same-origin');
  frame.style.cssText = SIZE;
  try {
    await new Promise((resolve) => {
      frame.onload = resolve;
      document.body.append(frame);
    });
    const page = frame.contentDocument;
    // Firefox would apply the extension's `frame-ancestors` to a `srcdoc`, and refuse it.
    page?.write(SHELL);
    page?.close();
    frame.getBoundingClientRect();
    // Without layout, all text would count as unseen.
    if (!page?.querySelector('p')?.getBoundingClientRect().width) throw new Error('The browser lays nothing out here.');
    page.documentElement.remove();
    return use(page);
  } finally {
    frame.remove();
  }
}
