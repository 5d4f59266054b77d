import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { compare } from '../src/compare';
import { folder, setUp, write } from './support';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const executablePath = NAMES.flatMap((name) =>
  process.env.PATH.split(delimiter).map((place) => join(place, name)),
).find(existsSync);

const FIELD = '<img src=x>"&\'';
const VALUE = '</code><script>document.title="run"</script>]]>&amp;';
const [html, junit] = ['report.html', 'report.xml'].map((name) => join(folder, name));
const record = (text, city) => ({ [FIELD]: text, city, n: 1 });
const scenario = () =>
  setUp({
    from: { [FIELD]: 'string', city: 'string', n: 'int32' },
    input: [record('a', 'Bern'), record('b', 'Oslo'), record('c', 'Rome'), record('d', 'Riga')],
    legacy: [
      record(VALUE, 'BERN'),
      record('b\0\u202e\ud800', 'OSLO'),
      record('c', 'ROME'),
      record('d', 'RIGA'),
    ],
    reports: [html, junit],
  });

if (!executablePath && process.env.CI) {
  test('Chromium is on the PATH', () => expect(executablePath).toBeDefined());
} else if (!executablePath) {
  process.stderr.write('Skipping the tests of the HTML and JUnit reports: Chromium is not on the PATH.\n');
}

(executablePath ? describe : describe.skip)('in Chromium', () => {
  let browser;
  let page;
  const requests = [];
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath });
    page = await browser.newPage();
    page.on('request', (request) => requests.push(request.url()));
  });
  afterAll(() => browser?.close());

  async function open(options) {
    await compare(options);
    requests.length = 0;
    await page.goto(pathToFileURL(html).href);
  }
  const texts = (selector) => page.locator(selector).allTextContents();

  test('values and names stay text, and the page loads nothing', async () => {
    await open(scenario());
    expect(await page.title()).toBe('Failed: Fieldcast comparison');
    expect(await page.locator('script, img').count()).toBe(0);
    expect(await texts('.group summary b')).toEqual(['city', FIELD]);
    expect((await texts('td.legacy')).slice(-2)).toEqual([VALUE, 'b\\u0000\\u202e\\ud800']);
    expect(requests).toEqual([pathToFileURL(html).href]);
  });

  test('the chart has a bar for each field, as long as its count', async () => {
    await open(scenario());
    expect(await texts('.chart th')).toEqual(['city', FIELD, 'n']);
    const [four, two] = await Promise.all((await page.locator('.bar').all()).map((bar) => bar.boundingBox()));
    expect(two.width / four.width).toBeCloseTo(0.5);
  });

  test.each([1200, 380])('examples stand side by side, within a window of %i', async (width) => {
    await page.setViewportSize({ width, height: 800 });
    await open(scenario());
    const box = (name) => page.locator(`td.${name}`).first().boundingBox();
    const [source, ours, legacy] = await Promise.all(['source', 'ours', 'legacy'].map(box));
    expect([ours.y, legacy.y]).toEqual([source.y, source.y]);
    expect(source.x < ours.x && ours.x < legacy.x).toBe(true);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(width);
    expect((await texts('td.legacy mark'))[0]).toBe('ERN');
  });

  test("a manifest's report lists failed pairs first, and links to them", async () => {
    const { input, legacy, model, reports } = scenario();
    const jobs = [input, legacy].map((file) => ({ input, legacy: file, from: 'A', to: 'B' }));
    await open({ manifest: write('manifest.json', { model, config: false, jobs }), reports });
    expect(await texts('.pairs .pill')).toEqual(['Different', 'Equal']);
    await page.click('.pairs a');
    expect(await texts(':target h2')).toEqual(['A → B']);
  });

  const parseJunit = () =>
    page.evaluate(`(() => {
      const xml = new DOMParser().parseFromString(${JSON.stringify(readFileSync(junit, 'utf8'))}, 'text/xml');
      if (xml.querySelector('parsererror')) throw new Error(xml.querySelector('parsererror').textContent);
      const cases = [...xml.querySelectorAll('testcase')];
      return {
        failures: xml.documentElement.getAttribute('failures'),
        cases: cases.map((one) => [one.getAttribute('name'), one.querySelector('failure')?.getAttribute('message')]),
      };
    })()`);

  test('the JUnit report is well-formed XML with a case for each field', async () => {
    await compare(scenario());
    expect(await parseJunit()).toEqual({
      failures: '2',
      cases: [
        ['records', undefined],
        [`field ${FIELD}`, 'no known cause (2)'],
        ['field city', 'letter case (4)'],
        ['field n', undefined],
      ],
    });
  });

  test('the JUnit report fails when nothing was compared', async () => {
    await compare(setUp({ from: { n: 'int32' }, input: [], legacy: [], reports: [junit] }));
    expect((await parseJunit()).cases).toEqual([['records', 'Not proven: no records were compared.']]);
  });
});
