import { number, readColumn, text } from './workbooks';

const one = async (field, stored, format?, options?) => {
  const result = await readColumn(field, [number(stored, format && 1)], {
    formats: format ? [format] : [],
    ...options,
  });
  return { ...result, value: result.values[0] };
};
const tagged = (type, tags) => ({ type, tags });

describe('numbers', () => {
  test.each([
    ['817', '000000', '000817'],
    ['78051120', '000\\-00\\-0000', '078-05-1120'],
    ['2125550199', '[<=9999999]###-####;(###) ###-####', '(212) 555-0199'],
    ['1234.5', 4, '1,234.50'],
    ['0.25', 9, '25%'],
    ['-12', 43, '(12.00)'],
    ['817.0', undefined, '817'],
    ['123456789012', undefined, '123456789012'],
    ['9007199254740993', 1, '9007199254740993'],
    ['1.0999999999999999E-7', 49, '0.00000011'],
  ])('%s under %s is the text %s', async (stored, format, shown) => {
    expect(await one('string', stored, format)).toMatchObject({ value: `"${shown}"`, warnings: [] });
  });

  test.each([
    ['114.99999999999999', undefined, '115'],
    ['0.70000000000000007', undefined, '0.7'],
    ['80', 2, '80.00'],
    ['1.005', 2, '1.005'],
    ['0.55999999999994543', 4, '0.56'],
    ['-2.7755575615628914E-17', 2, '0.00'],
    ['0.125', 10, '0.125'],
    ['817', '000000', '817'],
    ['12', '0.0 EUR', '12'],
  ])('%s under %s is the decimal %s', async (stored, format, value) => {
    expect((await one('decimal', stored, format)).value).toBe(value);
  });

  test('a float keeps every bit, and an integer loses the noise', async () => {
    expect((await one('float64', '114.99999999999999')).value).toBe('114.99999999999999');
    expect((await one('int32', '114.99999999999999', 2)).value).toBe('115');
  });

  test('an id that the sheet has rounded is refused', async () => {
    expect((await one('int64', '4.00012345678901E+18')).rejects).toMatchObject([{ line: 2, field: 'a' }]);
  });

  test.each([
    ['2.345', 1, '"2"', 'A2 holds 2.345'],
    ['-3', '0;[Red]0', '"3"', 'A2 holds -3'],
    ['12', '0.0 EUR', '"12"', 'not understood'],
  ])('text that does not get all of %s under %s has a warning', async (stored, format, value, warning) => {
    expect(await one('string', stored, format)).toMatchObject({
      value,
      warnings: [expect.stringContaining(warning)],
    });
  });
});

describe('dates and times', () => {
  const from1904 = { settings: '<workbookPr date1904="true"/><ext><x15:workbookPr/></ext>' };
  const byCalc = { settings: '<fileVersion appName="Calc"/>' };

  test.each([
    ['45000', 14, '2023-03-15', undefined],
    ['45000', 'yymmdd', '2023-03-15', undefined],
    ['45000', 'DDMMMYYYY', '2023-03-15', undefined],
    ['45000', '[$-411]ggge"年"m"月"', '2023-03-15', undefined],
    ['45000', 31, '2023-03-15', undefined],
    ['45000.3958333333', 22, '2023-03-15T09:30:00', undefined],
    ['45000.5', 20, '2023-03-15T12:00:00', undefined],
    ['45000.999999999', 22, '2023-03-16', undefined],
    ['43538', 14, '2023-03-15', from1904],
    ['0', 14, '1904-01-01', from1904],
    ['0.5', 20, '12:00:00', from1904],
    ['2', 14, '1900-01-02', undefined],
    ['2', 14, '1900-01-01', byCalc],
    ['61', 14, '1900-03-01', undefined],
    ['-363', 14, '1899-01-01', undefined],
    ['0.75', 18, '18:00:00', undefined],
    ['0', 21, '00:00:00', undefined],
    ['0.00001', 'mm:ss.000', '00:00:00.864', undefined],
    ['2.0625', 46, '49:30:00', undefined],
    ['-0.0625', '[h]:mm', '-01:30:00', undefined],
    ['1.25', 20, '30:00:00', undefined],
    ['3', '0" days"', '3 days', undefined],
  ])('%s under %s is %s', async (stored, format, shown, options) => {
    expect((await one('string', stored, format, options)).value).toBe(`"${shown}"`);
  });

  test.each([
    ['60', '29 February 1900'],
    ['0', '0 January 1900'],
    ['20230315', '9999'],
  ])('the serial %s is no date', async (stored, why) => {
    expect((await one('string', stored, 14)).rejects).toMatchObject([
      { reason: expect.stringContaining(why) },
    ]);
  });

  test.each([
    tagged('string', 'date_MM_dd_yyyy_HH_mm_ss'),
    tagged('string', 'date_d_MonthName_yy'),
    tagged('int32', 'date_dd_MM_yyyy'),
    tagged('float64', 'date_excel'),
    tagged('int64', 'date_epochMillis'),
    'Date',
  ])('a date cell fills %j', async (field) => {
    const to = tagged('string', 'date_isoLocal');
    expect((await one(field, '43538', 22, { ...from1904, to })).value).toBe('"2023-03-15T00:00:00"');
  });

  test('a time cell fills a time field', async () => {
    expect((await one(tagged('int32', 'date_HH_mm'), '0.71875', 20)).value).toBe('1715');
  });

  test('dates in ISO 8601 are wall-clock time', async () => {
    const stored = ['2023-03-15T09:30:00.250Z', '2023-03-15', '09:30:00', 'PT30H5M', '2023-02-30'];
    const { values, rejects } = await readColumn(
      'string',
      stored.map((value) => ` t="d"${number(value)}`),
    );
    expect(values).toEqual(['"2023-03-15T09:30:00.250"', '"2023-03-15"', '"09:30:00"', '"30:05:00"']);
    expect(rejects).toMatchObject([{ value: '2023-02-30' }]);
  });
});

describe('text', () => {
  const ITEMS = [
    ['<t>plain</t>', 'plain'],
    ['<t xml:space="preserve"> edge </t>', ' edge '],
    ['<t>&#x1F600; &amp; 🦊</t>', '😀 & 🦊'],
    ['<t>a_x000D_\nb_x005F_x0041__xD83D__xDE00_</t>', 'a\r\nb_x0041_😀'],
    ['<r><t>two</t></r>\n<r><rPr><b/></rPr><t> runs</t></r>', 'two runs'],
    ['<t>東京</t><rPh sb="0" eb="2"><t>トウキョウ</t></rPh><phoneticPr fontId="1"/>', '東京'],
    ['<t><![CDATA[</si></row>]]></t>', '</si></row>'],
  ];
  const expected = ITEMS.map(([, value]) => JSON.stringify(value));

  test('inline', async () => {
    const cells = ITEMS.map(([xml]) => ` t="inlineStr"><is>${xml}</is>`);
    expect((await readColumn('string', cells)).values).toEqual(expected);
  });

  test('shared, beyond those that are kept decoded', async () => {
    const strings =
      '<si/>' + '<si><t>é</t></si>'.repeat(19_999) + ITEMS.map(([xml]) => `<si>${xml}</si>`).join('');
    const cells = [...ITEMS, 'missing'].map((_, at) => ` t="s"${number(20_000 + at)}`);
    const { values, rejects } = await readColumn('string', cells, { strings });
    expect(values).toEqual(expected);
    expect(rejects).toMatchObject([{ reason: expect.stringContaining('text that the workbook lacks') }]);
  });
});

test('booleans', async () => {
  const cells = [` t="b"${number(1)}`, ` t="b"${number('false')}`, text('yes')];
  expect((await readColumn('boolean', cells)).values).toEqual(['true', 'false', 'true']);
});

describe('formulas', () => {
  test('give their stored results', async () => {
    const cells = [
      '><f>2*3</f><v>6</v>',
      ' t="str"><f>"a"&amp;1</f><v>a1</v>',
      '><f t="shared" si="0"/><v>7</v>',
    ];
    expect((await readColumn('string', cells)).values).toEqual(['"6"', '"a1"', '"7"']);
  });

  test.each([
    ['><f>B2*2</f>', '=B2*2', 'no stored result'],
    ['><f>B2*2</f><v></v>', '=B2*2', 'no stored result'],
    [' t="str"><f t="shared" si="0"/>', '=', 'no stored result'],
    [' t="e"><f>1/0</f><v>#DIV/0!</v>', '#DIV/0!', 'spreadsheet error'],
    [number('0x10'), '0x10', 'marked as a number'],
  ])('%s is a bad record, not null', async (cell, value, why) => {
    const { rejects } = await readColumn('string?', [cell]);
    expect(rejects).toMatchObject([{ line: 2, field: 'a', value, reason: expect.stringContaining(why) }]);
  });

  test('a result of 0 that was never calculated has one warning', async () => {
    const cells = Array(2).fill('><f>2*3</f><v>0</v>');
    const { warnings } = await readColumn('int32', cells, { settings: '<calcPr fullCalcOnLoad="1"/>' });
    expect(warnings).toEqual([expect.stringContaining('the formula in A2')]);
    expect((await readColumn('int32', cells)).warnings).toEqual([]);
  });
});
