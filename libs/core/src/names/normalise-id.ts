/** Ids that are equal but for case, `_`, `-` and spaces normalise to the same text. */
export function normaliseId(id: string): string {
  return id.replace(/[_\- ]/g, '').toLowerCase();
}

/** Keeps only letters and digits, so that `Body Mass (g)` and `bodyMassG` are the same. */
export function looseId(id: string): string {
  return id
    .normalize()
    .replace(/[^\p{L}\p{M}\p{N}]/gu, '')
    .toLowerCase();
}

/** `Fee ($)` may be `fee`, but it is not `Fee (%)`, nor is `<18` the same as `>18`, or `T+1` as `T-1`. */
export function signsAgree(a: string, b: string): boolean {
  const [first, second] = [a, b].map((id) => id.replace(/[^\p{S}%#]/gu, ''));
  // A dash is mostly a word break, so it is a minus only where the other name has a plus.
  const opposes = (plus: string, minus: string) =>
    placesOf('+', plus).some((place) => placesOf('-', minus).includes(place));
  return (first === '' || second === '' || first === second) && !opposes(a, b) && !opposes(b, a);
}

/** How many letters and digits stand before each of these signs. */
function placesOf(sign: string, id: string): number[] {
  return id.split('').flatMap((unit, at) => (unit === sign ? [looseId(id.slice(0, at)).length] : []));
}
