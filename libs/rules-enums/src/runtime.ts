// What generated code calls. Generated modules import it, so these names and signatures never change.
export { findCode, findName } from './names';
