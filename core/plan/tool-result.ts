const isObject = (json: unknown): json is Record<string, unknown> =>
  typeof json === 'object' && json !== null && !Array.isArray(json);

function parsed(text: string): unknown {
  try {
    return /^\s*[[{]/.test(text) ? JSON.parse(text) : text;
  } catch {
    return text;
  }
}

export function textOfResult({ content }: Record<string, unknown>): string {
  const parts = (Array.isArray(content) ? content : []).filter(isObject);
  return parts
    .map((part) => (isObject(part.resource) ? part.resource.text : part.text))
    .filter((text) => typeof text === 'string')
    .join('\n');
}

/** A structured or JSON result is a dict or a list, and any other a string. */
export function dataOfResult(result: Record<string, unknown>): unknown {
  return isObject(result.structuredContent) ? result.structuredContent : parsed(textOfResult(result));
}
