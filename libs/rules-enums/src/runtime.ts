// What generated code calls. Generated modules import it, so these names and signatures never change.
export { findByKey, findCode, findName } from './names';
