// What generated code calls. Generated modules import it, so these names and signatures never change.
export { isSameNumber, numberAsFloat64, numberAsInt32, numberAsInt64, numberAsText } from './general/convert';
