import * as runtime from '../src/runtime';

const layout = { tokens: ['dd', 'MM', 'yyyy'], separated: [false, true, true, false] };

test.each([
  ['readPattern', [' 4.jul.2031', layout], [4, 7, 2031]],
  ['readPattern', ['4.7.31', layout], undefined],
  ['readPacked', ['10203', [2, 2, 2]], [1, 2, 3]],
  ['isZeroDate', ['00/00/0000'], true],
  ['readIso', ['2031-07-04 01:02:03.4567+02', 'UTC'], [2031, 7, 3, 23, 2, 3, 456]],
  ['readIso', ['2031-07-04 01:02', 'Europe/Berlin'], [2031, 7, 3, 23, 2, 0, 0]],
  ['readIso', ['2031-02-29', 'UTC'], undefined],
  ['readIsoWallClock', ['2031-07-04T01:02Z', 'Europe/Berlin'], [2031, 7, 4, 3, 2, 0, 0]],
  ['readIsoLocal', ['2031-07-04T01:02Z'], undefined],
  ['instantToWallClock', [1, 'Asia/Tokyo'], 32_400_001],
  ['wallClockToInstant', [1, 'UTC'], 1],
])('modules of release 1.0 can call %s(%j)', (name, args, result) => {
  expect(runtime[name](...args)).toEqual(result);
});
