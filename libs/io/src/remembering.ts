const MOST_REMEMBERED = 100;

/** For what every reject needs and few differ in. It forgets everything once it is full. */
export function remembering<Given, Made>(make: (given: Given) => Made): (given: Given) => Made {
  const known = new Map<Given, Made>();
  return (given) => {
    let made = known.get(given);
    if (made !== undefined) return made;
    if (known.size >= MOST_REMEMBERED) known.clear();
    known.set(given, (made = make(given)));
    return made;
  };
}
