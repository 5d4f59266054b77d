import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ModelError } from '@fieldcast/core';
import { parse } from 'yaml';
import { isObject } from './json';

const SCHEMA_KEYS = [
  'openapi',
  'swagger',
  'components',
  '$defs',
  'definitions',
  'properties',
  'allOf',
  'oneOf',
  'anyOf',
  'enum',
  '$ref',
];

/** The file, or the files in a folder that hold schemas. */
export function schemaFilesIn(path: string): { path: string; content: unknown }[] {
  if (!reading(path, () => statSync(path)).isDirectory()) return [{ path, content: readDocument(path) }];
  return reading(path, () => readdirSync(path, { withFileTypes: true }))
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .filter((entry) => entry.isDirectory() || /\.(?:json|ya?ml)$/i.test(entry.name))
    .map(({ name }) => join(path, name))
    .sort()
    .flatMap(schemaFilesIn)
    .filter(({ content }) => isObject(content) && SCHEMA_KEYS.some((key) => key in content));
}

export function readDocument(path: string): unknown {
  return reading(path, () => {
    const text = decode(readFileSync(path));
    return /\.json$/i.test(path) ? parseJson(text) : parseYaml(text);
  });
}

const parseYaml = (text: string): unknown =>
  parse(text.replace(/\r\n?/g, '\n'), { merge: true, logLevel: 'error' });

const countKeys = (json: string) =>
  json.match(/"[^"\\]*(?:\\.[^"\\]*)*"\s*:?/g)?.filter((token) => token.endsWith(':')).length;

function parseJson(text: string): unknown {
  let content: unknown;
  try {
    content = JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec((error as Error).message)?.[1];
    const line = position && ` (line ${text.slice(0, Number(position)).split('\n').length})`;
    throw new Error(`${(error as Error).message}${line ?? ''}`, { cause: error });
  }
  // JSON.parse drops a repeated key. The much slower YAML parser refuses it, and says where it is.
  return countKeys(text) === countKeys(JSON.stringify(content)) ? content : parseYaml(text);
}

function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const encoding =
    first === 0xfe || first === 0 ? 'utf-16be' : first === 0xff || second === 0 ? 'utf-16le' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    const text = new TextDecoder(encoding).decode(bytes);
    const line = text.slice(0, text.indexOf('\uFFFD')).split('\n').length;
    throw new Error(`line ${line} is not valid ${encoding.toUpperCase()}. Save the file as UTF-8.`, {
      cause: error,
    });
  }
}

function reading<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new ModelError(`Cannot read ${path}: ${(error as Error).message}`);
  }
}
