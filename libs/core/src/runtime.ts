// What generated code calls. Generated modules import it, so these names and signatures never change.
export {
  alignExact,
  compareExact,
  type Exact,
  formatExact,
  parseExact,
  rescaleExact,
  roundedQuotient,
  type Rounding,
} from './execution/exact';
export { bigintOf } from './execution/bigint-of';
export { copyJson, jsonAsText, jsonOfText, openJson, stringifyJson } from './execution/json';
export { JsonText } from './execution/json-text';
export { addKeys, apartFrom, extraKeysOf, isEmpty, valueUnder } from './execution/keys';
export { atIndex, fail, within, withoutStacks } from './execution/failures';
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
  shortestDecimal,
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
export { compareNumbers, fitsFloat32, numberText, wholeText } from './execution/number-checks';
