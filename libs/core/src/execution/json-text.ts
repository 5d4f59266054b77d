const STRING_OR_SPACE = /("[^"\\]*(?:\\.[^"\\]*)*")|[ \t\r\n]+/g;

/**
 * A JSON value held as its text, so that every digit and the order of its keys stay as they came. Readers of
 * files give one for a `json` field, and a mapper passes it on untouched.
 *
 * @example
 * const id = new JsonText('{ "id": 12345678901234567890.10 }');
 * id.text; // '{"id":12345678901234567890.10}'
 * JSON.parse(id.text); // an object, whose number has been rounded
 */
export class JsonText {
  /** Valid JSON, with no white space between its parts. */
  readonly text: string;

  /** @throws SyntaxError unless the text is one JSON value. */
  constructor(text: string) {
    JSON.parse(text);
    this.text = /[ \t\r\n]/.test(text) ? text.replace(STRING_OR_SPACE, '$1') : text;
    Object.freeze(this);
  }

  /** The same as `text`. */
  toString(): string {
    return this.text;
  }

  /** For `JSON.stringify`, which writes the value as JavaScript reads it: long numbers are rounded. */
  toJSON(): unknown {
    return JSON.parse(this.text);
  }
}

/** What a `json` field holds. A `bigint` is a whole number of any size. */
export type JsonValue =
  null | boolean | number | bigint | string | JsonText | JsonValue[] | { [key: string]: JsonValue };
