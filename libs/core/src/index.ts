export type * from './schema/types';
