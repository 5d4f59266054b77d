// Small tools that Fieldcast's own packages share. Not covered by the compatibility promise.
export { formatPath, showValue } from './execution/mapping-error';
export { type Mark, marksOf, marksReason } from './execution/number-marks';
export { parseScalar } from './execution/parse-scalar';
export { looseId, normaliseId, signsAgree } from './names/normalise-id';
export { schemasOf } from './schema/schemas-of';
export { elementOf, formatType, scalarKindOf } from './schema/type-expression';
export { didYouMean } from './support/did-you-mean';
export { isObject, unknownKeyIn } from './support/options';
