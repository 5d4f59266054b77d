// What generated code calls. Generated modules import it, so these names and signatures never change.
export { excelToWallClock } from './general/excel';
export { readIso } from './general/read-iso';
export { isZeroDate, readPacked, readPattern } from './general/read-pattern';
export { instantToWallClock, wallClockToInstant } from './general/zones';
