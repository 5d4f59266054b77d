import { MAX_NESTING } from '../limits';

/** A number with all its digits. `JSON.parse` would round them, and on Node 20 cannot show the original. */
export class JsonNumber {
  readonly kind = 'number';

  constructor(readonly text: string) {}
}

/** An object's members in order, repeated keys included. */
export class JsonObject {
  readonly kind = 'object';
  readonly keys: string[] = [];
  readonly values: JsonValue[] = [];
}

export type JsonValue = null | boolean | string | JsonNumber | JsonObject | JsonValue[];

export class JsonSyntaxError extends Error {
  constructor(
    message: string,
    readonly code: string,
  ) {
    super(message);
  }
}

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const [QUOTE, COMMA, COLON, BACKSLASH] = [0x22, 0x2c, 0x3a, 0x5c];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];
const WORDS = [true, false, null].map((value) => [String(value), value] as const);

/** Parses exactly what `JSON.parse` does, up to the nesting limit. */
export function parseJson(text: string): JsonValue {
  const parser = new Parser(text);
  const value = parser.value(0);
  if (!Number.isNaN(parser.peek())) parser.fail('the end of the record');
  return value;
}

class Parser {
  at = 0;

  constructor(private readonly text: string) {}

  /** The next character that is not white space. */
  peek(): number {
    let code = this.text.charCodeAt(this.at);
    while (code === 0x20 || code === 0x0a || code === 0x0d || code === 0x09)
      code = this.text.charCodeAt(++this.at);
    return code;
  }

  value(depth: number): JsonValue {
    const code = this.peek();
    if (code === QUOTE) return this.string();
    if (code === OPEN_OBJECT || code === OPEN_ARRAY) {
      if (depth === MAX_NESTING) {
        throw new JsonSyntaxError(
          `the record is nested deeper than the limit of ${MAX_NESTING}.`,
          'too-deep',
        );
      }
      this.at++;
      return code === OPEN_OBJECT ? this.object(depth + 1) : this.array(depth + 1);
    }
    NUMBER.lastIndex = this.at;
    if (code <= 0x39 && NUMBER.test(this.text)) {
      return new JsonNumber(this.text.slice(this.at, (this.at = NUMBER.lastIndex)));
    }
    for (const [word, value] of WORDS) {
      if (!this.text.startsWith(word, this.at)) continue;
      this.at += word.length;
      return value;
    }
    return this.fail('a value');
  }

  object(depth: number): JsonObject {
    const object = new JsonObject();
    if (this.take(CLOSE_OBJECT)) return object;
    do {
      if (this.peek() !== QUOTE) this.fail('a key in double quotes');
      object.keys.push(this.string());
      if (!this.take(COLON)) this.fail('":"');
      object.values.push(this.value(depth));
    } while (this.take(COMMA));
    return this.take(CLOSE_OBJECT) ? object : this.fail('"," or "}"');
  }

  array(depth: number): JsonValue[] {
    const items: JsonValue[] = [];
    if (this.take(CLOSE_ARRAY)) return items;
    do items.push(this.value(depth));
    while (this.take(COMMA));
    return this.take(CLOSE_ARRAY) ? items : this.fail('"," or "]"');
  }

  string(): string {
    const { text, at: start } = this;
    let hasEscapes = false;
    let at = start + 1;
    for (let code = text.charCodeAt(at); code !== QUOTE; code = text.charCodeAt(++at)) {
      if (code === BACKSLASH) {
        hasEscapes = true;
        at++;
      } else if (!(code >= 0x20)) {
        this.at = at;
        this.fail('a closing quote');
      }
    }
    try {
      const value = hasEscapes
        ? (JSON.parse(text.slice(start, at + 1)) as string)
        : text.slice(start + 1, at);
      this.at = at + 1;
      return value;
    } catch {
      return this.fail('text with valid backslash escapes');
    }
  }

  take(code: number): boolean {
    if (this.peek() !== code) return false;
    this.at++;
    return true;
  }

  fail(expected: string): never {
    const rest = this.text.slice(this.at, this.at + 20);
    const found = rest ? JSON.stringify(rest) : 'the end';
    const reason = `not valid JSON: expected ${expected} at character ${this.at + 1}, but found ${found}.`;
    throw new JsonSyntaxError(reason, 'invalid-json');
  }
}
