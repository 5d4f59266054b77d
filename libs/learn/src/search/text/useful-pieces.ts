// The pieces of source texts that occur in what legacy wrote.
import { range } from '../counting';
import type { Feature } from '../task';
import { apply, CASES, type Cut, cutBy, cutsFor, type Piece, sliceOf, TRIM } from './pieces';

/** Fixed positions are tried this far from each end of a text. */
const REACH = 40;
const MOST_PARENTS = 60;

/** Collects pieces that occur in every one of the wanted texts, the cheapest for each list of values. */
export class UsefulPieces {
  readonly #found = new Map<string, Piece>();
  readonly #folded: string[];
  readonly #marks: string[];

  constructor(
    private readonly rows: readonly number[],
    private readonly wanted: readonly string[],
  ) {
    this.#folded = wanted.map(fold);
    this.#marks = [...new Set(wanted.join('').match(/[^\p{L}\p{N}]/gu))].slice(0, 3);
  }

  get all(): Piece[] {
    return [...this.#found.values()];
  }

  /** Cuts a text `depth` times at separators, and then once at fixed positions. */
  addCutsOf({ formula, cost, values, source }: Feature<string>, depth: number): void {
    if (this.rows.some((row) => values[row] === undefined)) return;
    const isOptional = this.rows.some((row) => values[row] === null);
    const at = (row: number) => (isOptional && values[row] === null ? '' : values[row]);
    let level: Piece[] = [
      {
        formula: isOptional ? `(${formula} ?? '')` : formula,
        cost,
        at,
        values: this.rows.map((row) => at(row)!),
        told: { source, tags: [] },
      },
    ];
    const seen = new Set<string>();
    for (let cuts = 0; level.length > 0; cuts++) {
      const parents = level
        .sort((a, b) => a.cost - b.cost)
        .filter(({ values: own }) => own.some(Boolean) && seen.size < seen.add(own.join('\0')).size)
        .slice(0, MOST_PARENTS);
      level = [];
      for (const parent of parents) {
        this.add(parent);
        for (const cut of this.#slicesOf(parent)) this.#addCut(cut, parent);
        if (cuts === depth) continue;
        for (const cut of cutsFor(parent.values, this.#marks)) {
          const piece = cuts + 1 < depth || cuts === 0 ? apply(cut, parent) : this.#addCut(cut, parent);
          if (piece) level.push(piece);
          if (piece && cuts + 1 < depth) this.add(piece);
        }
      }
    }
  }

  /** Takes the piece in each case and with each padding in which it occurs. */
  add(piece: Piece): void {
    if (!piece.values.some(Boolean)) return;
    if (
      piece.values.some((value) => /^0\d/.test(value)) &&
      piece.values.every((value) => /^\d+$/.test(value))
    )
      this.add(
        apply(
          {
            print: (text) => `text(decimal(${text}))`,
            cost: 0.7,
            run: (text) => text.replace(/^0+(?=\d)/, ''),
          },
          piece,
        ),
      );
    if (piece.values.some((value) => value !== value.trim())) this.add(apply(TRIM, piece));
    if (!piece.values.every((value, at) => this.#folded[at]!.includes(fold(value)))) return;
    for (const cased of [
      piece,
      ...(/\p{L}/u.test(piece.values.join('')) ? CASES : []).map((cut) => apply(cut, piece)),
    ])
      if (this.#keep(cased)) for (const cut of this.#paddingsOf(cased)) this.#keep(apply(cut, cased));
  }

  #addCut(cut: Cut, parent: Piece): Piece | undefined {
    const first = cut.run(parent.values[0]!);
    if (!this.#folded[0]!.includes(fold(first.trim()).replace(/^0+/, ''))) return undefined;
    const piece = apply(cut, parent);
    this.add(piece);
    return piece;
  }

  #keep(piece: Piece): boolean {
    if (!piece.values.every((value, at) => this.wanted[at]!.includes(value))) return false;
    const key = piece.values.join('\0');
    if (piece.cost < (this.#found.get(key)?.cost ?? Infinity)) this.#found.set(key, piece);
    return true;
  }

  *#slicesOf({ values }: Piece): Iterable<Cut> {
    const longest = Math.max(...values.map(({ length }) => length));
    const probe = values.findIndex(({ length }) => length === longest);
    const [text, wanted] = [fold(values[probe]!), this.#folded[probe]!];
    for (let start = 0; start < longest; start++) {
      if (start > REACH && longest - start > REACH) continue;
      for (let end = start + 1; end <= longest && wanted.includes(text.slice(start, end)); end++) {
        const [back, endBack] = [start - longest, end === longest ? undefined : end - longest];
        if (start === 0 && endBack !== undefined)
          yield* [sliceOf(0, end, end === 1 ? 0.6 : 1.1), sliceOf(0, endBack, 1.5)];
        else if (start > 0 && endBack === undefined)
          yield* [sliceOf(back, undefined, 1.3), sliceOf(start, undefined, 1.45)];
        else if (start > 0) {
          // One character from the middle is found somewhere by chance all too easily.
          const cost = end - start === 1 ? 3 : 1.7;
          yield* [
            sliceOf(start, end, cost),
            sliceOf(back, endBack, cost + 0.1),
            sliceOf(start, endBack, cost + 0.15),
          ];
        }
      }
    }
  }

  *#paddingsOf({ values }: Piece): Iterable<Cut> {
    const shortest = Math.min(...values.map(({ length }) => length || Infinity));
    // On texts of one length, padding cannot be told from a constant.
    if (values.every(({ length }) => length === shortest || length === 0)) return;
    const probe = values.findIndex(({ length }) => length === shortest);
    const [value, wanted] = [values[probe]!, this.wanted[probe]!];
    for (
      let at = wanted.indexOf(value), tries = 0;
      at >= 0 && tries < 4;
      at = wanted.indexOf(value, at + 1), tries++
    ) {
      const sides = [
        ['padLeft', /([\s0*_#.xX-])\1*$/.exec(wanted.slice(0, at))],
        ['padRight', /^([\s0*_#.xX-])\1*/.exec(wanted.slice(at + value.length))],
      ] as const;
      for (const [name, [run = '', filler = ''] = []] of sides.map(
        ([side, found]) => [side, found ?? undefined] as const,
      )) {
        for (const width of range(value.length + 1, value.length + run.length).slice(-6)) {
          const pad = (text: string) => filler.repeat(Math.max(0, width - [...text].length));
          const isUsual = filler === ' ' || (filler === '0' && name === 'padLeft');
          const tag =
            name === 'padRight' ? filler === ' ' && `padRight_${width}` : filler === '0' && `pad_${width}`;
          yield cutBy(
            name,
            [width, filler],
            isUsual ? 0.7 : 1.8,
            (text) => (name === 'padLeft' ? pad(text) + text : text + pad(text)),
            tag || undefined,
          );
        }
      }
    }
  }
}

/** Upper case first, so that ß meets SS. */
const fold = (text: string) => text.toUpperCase().toLowerCase();
