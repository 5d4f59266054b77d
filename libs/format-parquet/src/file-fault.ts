/** Why a file cannot be read. The message follows a colon. */
export class FileFault extends Error {}
