import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { project, run, tarball, tool } from './support/stage';

const executablePath = ['chromium', 'chromium-browser', 'google-chrome']
  .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
  .find(existsSync);

if (!executablePath && process.env.CI) {
  test('Chromium is on the PATH', () => expect(executablePath).toBeDefined());
} else if (!executablePath) {
  process.stderr.write('Skipping the tests of the bundled library: Chromium is not on the PATH.\n');
}

const RULES = ['dates', 'enums', 'nullability', 'defaults', 'numbers', 'text'];
const APP = `
  import { createMapper, schema } from '@fieldcast/core';
  import { formulas } from '@fieldcast/formulas';
  ${RULES.map((name) => `import { ${name} } from '@fieldcast/rules-${name}';`).join('\n')}

  const declared = { enums: { Stage: ['OPEN', 'SHUT'] } };
  const A = schema('A', {
    paid_date_yyyy_MM_dd_nullable: 'int32', stage_enum_Stage: 'int32', city: 'string', net_scale_2: 'int32',
  }, declared);
  const B = schema('B', {
    paid_date_MonthNameALLCAPS_notNullable_default_JAN: 'string', stage: 'Stage', city_toUpperCase: 'string',
    net: 'decimal', letters: 'string',
  }, declared);
  const row = (paid) => ({ paid_date_yyyy_MM_dd_nullable: paid, stage_enum_Stage: 1, city: 'Oslo', net_scale_2: 1250 });
  const failure = (work) => { try { work(); } catch (error) { return error.code ?? error.name; } };
  const compile = (backend) =>
    createMapper({ rules: [${RULES.map((name) => `${name}()`)}, formulas()], backend })
      .compile(A, B, { fields: { letters: { formula: 'left(city, 2)' } } });

  const mapper = compile();
  globalThis.outcome = {
    records: mapper.mapAll([row(20240315), row(null)]).map(Object.values),
    badDate: failure(() => mapper.map(row(20230229))),
    mayEvaluate: !failure(() => new Function('')),
    mayCompile: !failure(() => compile('compiled')),
  };`;

(executablePath ? describe : describe.skip)('core, the rules and formulas, bundled, in Chromium', () => {
  let browser;
  let server;
  beforeAll(async () => {
    const folder = project(...['core', 'formulas', ...RULES.map((name) => `rules-${name}`)].map(tarball));
    writeFileSync(join(folder, 'app.js'), APP);
    const flags = ['--bundle', '--minify', '--platform=browser'];
    const bundle = run(folder, tool('esbuild'), ['app.js', ...flags]);
    server = createServer(({ url }, response) => {
      if (url === '/strict') response.setHeader('Content-Security-Policy', "default-src 'self'");
      response.setHeader('Content-Type', `text/${url === '/app.js' ? 'javascript' : 'html'}; charset=utf-8`);
      response.end(url === '/app.js' ? bundle : '<!doctype html><script src="/app.js"></script>');
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    browser = await chromium.launch({ executablePath });
  });
  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  test.each([
    ['with generated code', '/open', true],
    ['under a content security policy without eval', '/strict', false],
  ])('map records %s', async (_, path, mayEvaluate) => {
    const page = await browser.newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await page.goto(`http://127.0.0.1:${server.address().port}${path}`);
    expect(errors).toEqual([]);
    expect(await page.evaluate('globalThis.outcome')).toEqual({
      records: [
        ['MAR', 'SHUT', 'OSLO', '12.50', 'Os'],
        ['JAN', 'SHUT', 'OSLO', '12.50', 'Os'],
      ],
      badDate: 'invalid-date',
      mayEvaluate,
      mayCompile: mayEvaluate,
    });
  });
});
