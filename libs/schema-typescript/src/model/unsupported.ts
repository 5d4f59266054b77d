/** Abandons one field, whose place in the source the catcher adds. */
export class Unsupported extends Error {}
