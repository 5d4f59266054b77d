// What generated code calls. Generated modules import it, so these names and signatures never change.
export { lowerCase, trim as trimSpaces, trimEndSpaces, upperCase } from '@fieldcast/core/runtime';
export { isWithinLength, padRight, truncate } from './general/lengths';
