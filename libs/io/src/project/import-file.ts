import { pathToFileURL } from 'node:url';

// Alone in its file, since the command's quick loader must leave any file that imports dynamically to Node.
export const importFile = (file: string): Promise<unknown> => import(pathToFileURL(file).href);
