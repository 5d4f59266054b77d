export { importJava, type ImportJavaOptions } from './import-java';
