/** The name under which a response would be saved. */
export function fileNameOf(url: string, disposition: string): string {
  const extended = /filename\*\s*=\s*[^';]*'[^']*'([^;]+)/i.exec(disposition)?.[1];
  const [, quoted, bare] = /filename\s*=\s*(?:"((?:\\.|[^"\\])*)"|([^;]+))/i.exec(disposition) ?? [];
  const name = extended ?? quoted?.replace(/\\(.)/g, '$1') ?? bare ?? URL.parse(url)?.pathname ?? '';
  return baseName(decoded(name.trim()));
}

export const baseName = (path: string): string => path.replace(/^.*[/\\]/s, '');

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // A stray percent sign must not hide an escaped dot.
    return text.replace(/%([0-7][\da-f])/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  }
}
