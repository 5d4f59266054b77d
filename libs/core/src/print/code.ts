/** How tightly an expression binds, loosest first. */
export const Binding = {
  conditional: 1,
  or: 2,
  and: 3,
  bitwise: 4,
  equality: 5,
  comparison: 6,
  sum: 7,
  product: 8,
  unary: 9,
  atom: 10,
} as const;

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
const LINE_BREAKS = /[\u2028\u2029]/g;
const sealed = Symbol('code');

/**
 * Source text that is known to be safe. Only this file can make one, from a template in Fieldcast's own source
 * or by escaping data, so a name or value can never become code.
 */
export class Code {
  constructor(
    seal: typeof sealed,
    readonly text: string,
    readonly binding: number = Binding.atom,
  ) {
    if (seal !== sealed) throw new TypeError('Code comes from js`…` or literal(), never from a string.');
  }

  /** The same text, known to bind so tightly. */
  binds(binding: number): Code {
    return new Code(sealed, this.text, binding);
  }

  /** In parentheses unless it binds at least so tightly. */
  within(binding: number): Code {
    return this.binding >= binding ? this : new Code(sealed, `(${this.text})`);
  }
}

export function js(template: TemplateStringsArray, ...parts: readonly (Code | number)[]): Code {
  let text = template[0]!;
  for (let at = 0; at < parts.length; at++) text += textOf(parts[at]!) + template[at + 1]!;
  return new Code(sealed, text);
}

export function joinCode(parts: readonly Code[], separator: Code = js`, `): Code {
  return new Code(sealed, parts.map(textOf).join(separator.text));
}

/** A primitive or JSON data, as an expression that gives an equal value. */
export function literal(value: unknown): Code {
  if (typeof value === 'number' || typeof value === 'bigint') {
    const text = typeof value === 'bigint' ? `${value}n` : Object.is(value, -0) ? '-0' : String(value);
    return new Code(sealed, text, text.startsWith('-') ? Binding.unary : Binding.atom);
  }
  if (typeof value === 'string')
    return new Code(sealed, JSON.stringify(value).replace(LINE_BREAKS, escapeCharacter));
  if (typeof value === 'boolean' || value == null) return new Code(sealed, String(value));
  if (Array.isArray(value)) return js`[${joinCode(value.map(literal))}]`;
  if (Object.prototype.toString.call(value) !== '[object Object]') {
    throw new TypeError('A constant must be a primitive or JSON data.');
  }
  return js`{ ${joinCode(Object.entries(value).map(([key, item]) => js`${propertyKey(key)}: ${literal(item)}`))} }`;
}

export function identifier(name: string): Code {
  if (!IDENTIFIER.test(name)) throw new TypeError(`${JSON.stringify(name)} is not an identifier.`);
  return new Code(sealed, name);
}

/** A key in an object literal. `__proto__` is computed, since otherwise it would set the prototype. */
export function propertyKey(key: string): Code {
  if (key === '__proto__') return js`[${literal(key)}]`;
  return IDENTIFIER.test(key) ? identifier(key) : literal(key);
}

export function member(object: Code, key: string): Code {
  const owner = object.within(Binding.atom);
  return IDENTIFIER.test(key) ? js`${owner}.${identifier(key)}` : js`${owner}[${literal(key)}]`;
}

/** A line comment. A leading `@` or `#` is escaped too, since tools read such comments as directives. */
export function comment(text: string): Code {
  return new Code(
    sealed,
    `// ${text.replace(/^[@#/\s]|[\p{Cc}\p{Cs}\p{Cf}\u2028\u2029]/gu, escapeCharacter)}`,
  );
}

export function sourceUrl(url: string): Code {
  return new Code(sealed, `//# sourceURL=${url.replace(/[^\w:/.-]/g, '_')}`);
}

function textOf(part: Code | number): string {
  if (part instanceof Code) return part.text;
  if (typeof part === 'number') return String(part);
  throw new TypeError('Only Code and numbers go into generated code. Pass data through literal().');
}

function escapeCharacter(character: string): string {
  return `\\u${character.codePointAt(0)!.toString(16).padStart(4, '0')}`;
}
