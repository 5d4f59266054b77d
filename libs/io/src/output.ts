// Files that appear whole or not at all. Not covered by the compatibility promise.
export { discardUnfinishedFiles, fileSink } from './sink/file-sink';
export { checkDestinations, checkProjectIsKept } from './sink/open-output';
export { clearLeftovers } from './sink/temporary-files';
export { identityOf, realPath } from './sink/real-path';
