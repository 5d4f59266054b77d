// What generated code calls. Generated modules import it, so these names and signatures never change.
export * from './general/index';
export * from './general/first-release';
