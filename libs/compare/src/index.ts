export { compare } from './compare';
export type { CompareOptions } from './options';
export type { Comparison, ComparisonReport, DifferenceExample, DifferenceGroup, Fix } from './result';
