import { ModelError } from '@fieldcast/core';
import { isObject, Unsupported, type JsonObject } from './json';

export interface Document {
  readonly root: JsonObject;
  readonly url: string;
  /** What messages call it. */
  readonly label: string;
}

interface Place {
  readonly document: Document;
  readonly pointer: string;
  /** What a `$ref` here is relative to: the nearest `$id`, or the document. */
  readonly base: string;
}

type Loader = (url: URL) => { content: unknown; label: string } | undefined;

const MAX_DEPTH = 500;

/** Knows where each schema stands, and where each `$ref` leads. */
export class Registry {
  private readonly places = new Map<object, Place>();
  private readonly byUrl = new Map<string, JsonObject>();

  constructor(private readonly load?: Loader) {}

  add(root: unknown, url: string, label: string): Document {
    if (!isObject(root))
      throw new ModelError(`${label || 'The value'} is not a JSON Schema: it must be an object.`);
    const document = { root, url, label };
    this.byUrl.set(url, root);
    this.index(root, { document, pointer: '', base: url }, 0);
    return document;
  }

  placeOf(schema: JsonObject): string {
    // One that the importer has put together stands nowhere.
    const place = this.places.get(schema);
    return place ? `${place.document.label}#${place.pointer}` : '#';
  }

  /** The last word of a schema's address: its key, or its file's name. */
  keyOf(schema: JsonObject): string {
    const { document, pointer } = this.places.get(schema)!;
    return pointer ? unescapeKey(pointer.slice(pointer.lastIndexOf('/') + 1)) : fileStem(document);
  }

  /** What a `$ref` in the schema is relative to. */
  baseOf(schema: JsonObject): string {
    return this.places.get(schema)?.base ?? '';
  }

  /** The schema that a `$ref` leads to, or any other as it is. */
  targetOf(schema: unknown): unknown {
    return isObject(schema) && typeof schema.$ref === 'string' ? this.follow(schema.$ref, schema) : schema;
  }

  follow(reference: string, from: JsonObject): unknown {
    const { base, document } = this.places.get(from)!;
    // Beside an `$id` on the web, a relative reference often means the file next door.
    for (const each of [base, document.url]) {
      const found = URL.canParse(reference, each) ? this.find(new URL(reference, each)) : undefined;
      if (found !== undefined) return found;
    }
    const fix = /^https?:/.test(reference) ? 'nothing is fetched, so add a copy with that $id' : 'correct it';
    throw new Unsupported(`the $ref "${reference}" leads nowhere; ${fix}`);
  }

  private find(url: URL): unknown {
    const { hash, href } = url;
    const address = href.replace(/#.*/, '');
    if (!this.byUrl.has(address)) {
      const loaded = this.tryLoad(new URL(address));
      if (!loaded) return undefined;
      this.add(loaded.content, address, loaded.label);
    }
    if (hash.length > 1 && hash[1] !== '/') return this.byUrl.get(href);
    return decodeSafely(hash)
      .split('/')
      .slice(1)
      .map(unescapeKey)
      .reduce<unknown>(
        (node, key) => (node && Object.hasOwn(node, key) ? (node as JsonObject)[key] : undefined),
        this.byUrl.get(address),
      );
  }

  private tryLoad(url: URL): ReturnType<Loader> {
    try {
      return this.load?.(url);
    } catch (error) {
      throw new Unsupported((error as Error).message);
    }
  }

  private index(node: unknown, place: Place, depth: number): void {
    if (typeof node !== 'object' || node === null || this.places.has(node)) return;
    if (depth > MAX_DEPTH)
      throw new ModelError(`${place.document.label} nests more than ${MAX_DEPTH} levels deep.`);
    let { base } = place;
    if (isObject(node)) {
      const { $id, $anchor } = node;
      if (typeof $id === 'string' && URL.canParse($id, base)) {
        const url = new URL($id, base).href.replace(/#$/, '');
        if (!this.byUrl.has(url)) this.byUrl.set(url, node);
        base = url.replace(/#.*/, '');
      }
      if (typeof $anchor === 'string') this.byUrl.set(`${base}#${$anchor}`, node);
    }
    this.places.set(node, { ...place, base });
    for (const [key, value] of Object.entries(node)) {
      const pointer = `${place.pointer}/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`;
      this.index(value, { document: place.document, pointer, base }, depth + 1);
    }
  }
}

export const fileStem = ({ url }: Document) =>
  decodeSafely(url.replace(/^.*\/|(?:\.schema)?\.(?:json|ya?ml)$/gi, ''));

const unescapeKey = (key: string) => key.replaceAll('~1', '/').replaceAll('~0', '~');

function decodeSafely(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
