export { createReferenceMapper, type ReferenceMapper, type ReferenceOptions } from './reference';
