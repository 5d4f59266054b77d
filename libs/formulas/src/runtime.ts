// What generated code calls. Generated modules import it, so these names and signatures never change.
export { addDays, dayNumber } from './general/dates';
export {
  addDecimals,
  compareDecimals,
  decimalText,
  divideExactly,
  divideRounded,
  fitsInt64,
  floatRemainder,
  multiplyDecimals,
  remainderOfDecimals,
  subtractDecimals,
} from './general/numbers';
export { countItems, itemAt, joinItems, sumExact, sumFloats } from './general/lists';
export { binaryValue, groupDigits, parseNumber } from './general/number-text';
export {
  allDigits,
  allLetters,
  contains,
  digitsAt,
  initials,
  left,
  lettersAt,
  padLeft,
  properCase,
  replace,
  right,
  singleSpaced,
  substring,
  wordAt,
} from './general/text';
export {
  endsWith,
  lengthOf as length,
  lowerCase as lower,
  startsWith,
  trim,
  upperCase as upper,
} from '@fieldcast/core/runtime';
