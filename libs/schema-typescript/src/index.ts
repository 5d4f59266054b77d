export { importTypeScript, type ImportTypeScriptOptions } from './import-typescript';
