// What generated code calls. Generated modules import it, so these names and signatures never change.
export { excelTextToWallClock, excelToWallClock } from './general/excel';
export { readIso, readIsoLocal, readIsoWallClock } from './general/read-iso';
export { isZeroDate, readPacked, readPattern } from './general/read-pattern';
export { instantToWallClock, wallClockToInstant } from './general/zones';
