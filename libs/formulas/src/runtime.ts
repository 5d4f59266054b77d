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
export {
  contains,
  endsWith,
  left,
  length,
  lower,
  padLeft,
  replace,
  right,
  startsWith,
  substring,
  trim,
  upper,
} from './general/text';
