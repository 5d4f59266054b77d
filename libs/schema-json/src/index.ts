export * from './browser';
export { importJsonSchema, type ImportJsonSchemaOptions } from './import-json-schema';
