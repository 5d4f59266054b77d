// What generated code calls. Generated modules import it, so these names and signatures never change.
export { atIndex, fail, within } from './execution/failures';
export { MappingError } from './execution/mapping-error';
export {
  floatToDecimal,
  floatToInt64,
  int64ToFloat,
  parseBoolean,
  parseDecimal,
  parseFloat64,
  parseInt64,
  parseInteger,
  sameDecimal,
} from './execution/scalars';
export { sharedTexts } from './execution/shared-texts';
export {
  integerText,
  isDate,
  isDecimal,
  isDictionary,
  isInt64,
  isRecord,
  ownValue,
  setEntry,
  tidyDecimal,
} from './execution/values';
export { nanosecondsOf, preciseDate, preciseIsoText } from './execution/precise-dates';
export {
  codePointAt,
  endsWith,
  indexOf,
  lastIndexOf,
  lengthOf,
  lowerCase,
  repeat,
  replaceAll,
  slice,
  splitCount,
  splitPart,
  startsWith,
  trim,
  trimEndSpaces,
  upperCase,
} from './execution/texts';
