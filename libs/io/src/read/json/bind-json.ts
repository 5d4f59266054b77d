// Only for the old xlsx.
export { withoutExponent } from '../cell-text';
