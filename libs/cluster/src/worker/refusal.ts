/** A job that this worker will not do, however often it is asked. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
}
