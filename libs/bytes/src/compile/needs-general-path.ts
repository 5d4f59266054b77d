/** Thrown while compiling, when the pair turns out to need what only the general path has. */
export class NeedsGeneralPath extends Error {}
