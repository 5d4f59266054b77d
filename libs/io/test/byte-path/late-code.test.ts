import { CONVERSIONS } from '../../../bytes/src/memory-map';
import { byteConverterFor, byteModuleFor } from '../../src/pipeline/byte-path';
import { csvIn, csvOut, firstStretch, pairOf } from './support';

const pairWith = (fallback) =>
  pairOf(
    { n: 'int32?', word: 'string?' },
    { n: 'string?', [`word_trimSpaces_default_${fallback}`]: 'string' },
  );
const LAYOUTS = { input: csvIn(['n', 'word']), output: csvOut() };

function converterOf(pair, { sharesCode = false, isPosted = false, layouts = LAYOUTS } = {}) {
  const job = { ...layouts, sharesCode };
  const module = byteModuleFor(pair, job);
  return byteConverterFor(pair, job, isPosted ? { ...module } : module, () => {});
}

afterEach(() => jest.restoreAllMocks());

test.each([false, true])(
  'thorough code is compiled once, when a value first needs it (posted: %s)',
  (isPosted) => {
    const converter = converterOf(pairWith('NONE'), { isPosted });
    const { Module } = WebAssembly;
    const compiled = jest.spyOn(WebAssembly, 'Module').mockImplementation((bytes) => new Module(bytes));
    expect(firstStretch(converter, '1,a\n2,\n').text).toBe('1,a\n2,NONE\n');
    expect(compiled).not.toHaveBeenCalled();
    expect(firstStretch(converter, '1,a\n +2 ,b\n').text).toBe('1,a\n2,b\n');
    expect(firstStretch(converter, '+3,c\n').text).toBe('3,c\n');
    expect(compiled).toHaveBeenCalledTimes(1);
  },
);

describe('thorough code with data of its own', () => {
  const layouts = { input: csvIn(['x']), output: csvOut() };
  const monthAs = (tags) => pairOf({ x_date_MonthName: 'string' }, { [`x_date_${tags}`]: 'string' });
  // A name in another case takes a call of JavaScript, whose arguments lie in that data.
  const [USUAL, UNUSUAL] = ['Jan\n', 'mAR\n'];

  test("takes turns in the memory with other pairs' shared conversions", () => {
    const converters = [
      [converterOf(monthAs('MonthNameALLCAPS'), { layouts, sharesCode: true }), 'JAN\nMAR\n'],
      [converterOf(monthAs('MM'), { layouts }), '01\n03\n'],
      [converterOf(monthAs('M'), { layouts, isPosted: true }), '1\n3\n'],
    ];
    for (const [converter, text] of [...converters, ...converters.toReversed()])
      expect(firstStretch(converter, USUAL + UNUSUAL).text).toBe(text);
  });

  test('leaves the row if there is no room for it, and goes on with usual values', () => {
    const converter = converterOf(pairOf({ x_date_MonthName: 'string' }, { x_date_MM: 'string?' }), {
      layouts,
    });
    jest.replaceProperty(CONVERSIONS, 'end', CONVERSIONS.start);
    expect(firstStretch(converter, USUAL + UNUSUAL)).toMatchObject({ text: '01\n', read: USUAL.length });
    expect(firstStretch(converter, USUAL).text).toBe('01\n');
  });
});
