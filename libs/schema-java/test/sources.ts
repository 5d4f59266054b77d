import { loadModel } from '@fieldcast/core';
import { importJava } from '@fieldcast/schema-java';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const root = mkdtempSync(join(tmpdir(), 'schema-java-'));
afterAll(() => rmSync(root, { recursive: true }));

export function folderOf(files) {
  const folder = mkdtempSync(join(root, 'case-'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

export function read(files, options?) {
  const model = importJava(folderOf(files), options);
  loadModel(model);
  return model;
}

const IMPORTS = 'import java.util.*; import java.time.*; import java.math.*;';
export const fieldsOf = (body, head = '', serializer?) =>
  read({ 'A.java': `${IMPORTS} ${head} class A { ${body} }` }, { serializer }).types.A;
export const primitive = (type) => ({ type, primitive: true });
export const unsupported = (pattern) => ({ unsupported: expect.stringMatching(pattern) });

export const warned = (pattern, field) => ({ ...field, warning: expect.stringMatching(pattern) });
