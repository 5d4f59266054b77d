/** Loads a dependency on first use, so that a run that does not need it starts sooner. */
export function lazy<Module>(specifier: string): () => Module {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return () => require(specifier) as Module;
}
