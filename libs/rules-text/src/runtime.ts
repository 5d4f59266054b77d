// What generated code calls. Generated modules import it, so these names and signatures never change.
export { lowerCase, trimEndSpaces, trimSpaces, upperCase } from './general/edits';
export { isWithinLength, padRight, truncate } from './general/lengths';
