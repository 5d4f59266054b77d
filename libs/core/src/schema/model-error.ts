/** A model or schema definition that cannot be read. */
export class ModelError extends Error {
  override readonly name = 'ModelError';
}
