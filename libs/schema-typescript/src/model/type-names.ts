const BUILT_IN = ['string', 'boolean', 'int32', 'int64', 'float64', 'decimal', 'Date', 'json', 'unknown'];

/** Hands out names that are unique and can stand in a type expression. */
export class TypeNames {
  private readonly taken = new Set(BUILT_IN);

  claim(wanted: string): string {
    const base = wanted
      .replaceAll('[]', ' list')
      .replaceAll('?', '')
      .replace(/[<[]/g, '(')
      .replace(/[>\]]/g, ')');
    let name = base;
    for (let i = 2; this.taken.has(name); i++) name = `${base}${i}`;
    this.taken.add(name);
    return name;
  }
}
