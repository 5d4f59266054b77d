/** A string, with the colon that makes it a key, or a brace. */
const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]/g;

/** The first key that one object of valid JSON has twice, of which `JSON.parse` would keep the last. */
export function findRepeatedKey(json: string): { key: string; position: number } | undefined {
  const open: Set<string>[] = [];
  for (const { 0: token, 1: quoted = '', 2: colon, index: position } of json.matchAll(TOKEN)) {
    if (token === '{') open.push(new Set());
    else if (token === '}') open.pop();
    else if (colon) {
      const key = quoted.includes('\\') ? (JSON.parse(quoted) as string) : quoted.slice(1, -1);
      const keys = open.at(-1);
      if (keys?.has(key)) return { key, position };
      keys?.add(key);
    }
  }
  return undefined;
}
