// Small tools that Fieldcast's own packages share. Not covered by the compatibility promise.
export { formatPath, showValue } from './execution/mapping-error';
export { parseScalar } from './execution/parse-scalar';
export { scalarKindOf } from './lower/type-checks';
export { normaliseId } from './names/normalise-id';
export { elementOf, formatType } from './schema/type-expression';
export { didYouMean } from './support/did-you-mean';
export { isObject, unknownKeyIn } from './support/options';
