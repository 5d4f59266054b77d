export { toModelFile, toSchema, type JsonSchemaOptions } from './from-value';
