import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectWith, ROOT } from './project';

// These files are what a user of release 1.0 has on disk. They are never rewritten: later releases must open them.
const project = projectWith({});
cpSync(join(__dirname, '../fixtures/stored-1.0'), project.folder, { recursive: true });

const EXPECTED = {
  id: '7',
  paid_date_MonthNameALLCAPS_default_JAN: 'MAR',
  seen: '2024-03-15 09:00',
  size: 'LARGE',
  net_scale_2: 123450,
  gross: 1469.06,
  flag: true,
  lines: [{ sku_trimSpaces_toUpperCase: 'A1' }],
};

test('a stored model, config and manifest still convert', () => {
  expect(project.fieldcast('batch', 'batch.json').status).toBe(0);
  expect(JSON.parse(readFileSync(join(project.folder, 'modern.ndjson'), 'utf8'))).toEqual(EXPECTED);
});

test('a stored generated module still compiles and runs', () => {
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  expect(project.node(tsc, 'mapper.ts', '--strict', '--module', 'node20', '--skipLibCheck').stdout).toBe('');
  const script = `
    const record = JSON.parse(require('fs').readFileSync('legacy.ndjson', 'utf8'));
    console.log(JSON.stringify(require('./mapper.js').mapAll(new Set([record]))));`;
  expect(JSON.parse(project.node('-e', script).stdout)).toEqual([{ ...EXPECTED, gross: '1469.06' }]);
});
