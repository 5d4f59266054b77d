import type { Annotations, Arguments, JavaType } from '../parse/declarations';
import { constantValue, type Constant } from './constants';
import type { NameResolver, Target } from './name-resolver';
import { attempt, Unsupported } from './unsupported';

/** An annotation together with the place where it is written, which gives its arguments their values. */
export class Mark {
  constructor(
    private readonly values: Arguments,
    readonly scope: JavaType,
    private readonly names: NameResolver,
  ) {}

  has(name: string): boolean {
    return this.values.has(name);
  }

  constant(name = 'value'): Constant | undefined {
    const [expression] = this.expressions(name);
    return expression === undefined ? undefined : constantValue(expression, this.scope, this.names);
  }

  /** Undefined for empty text too, which is how annotations say "not given". */
  text(name = 'value'): string | undefined {
    return this.texts(name)[0] || undefined;
  }

  texts(name = 'value'): string[] {
    return this.expressions(name).map((expression) => {
      const value = constantValue(expression, this.scope, this.names);
      if (typeof value === 'string') return value;
      throw new Unsupported(
        `the value of ${expression} is unknown; add its source, or write it as a string literal`,
      );
    });
  }

  /** The simple name of an enum constant or a class: `STRING` for `JsonFormat.Shape.STRING`. */
  word(name = 'value'): string | undefined {
    return this.words(name)[0];
  }

  words(name = 'value'): string[] {
    return this.expressions(name).map((expression) => className(expression).replace(/.*\./, ''));
  }

  type(name = 'value'): Target | undefined {
    const [written] = this.expressions(name).map(className);
    return written === undefined ? undefined : (this.names.find(written, this.scope) ?? written);
  }

  nested(name = 'value'): Mark[] {
    return (this.values.get(name) ?? [])
      .flatMap((value) => (typeof value === 'string' ? [] : [...value.values()]))
      .map((values) => new Mark(values, this.scope, this.names));
  }

  private expressions(name: string): string[] {
    return this.values.get(name)?.filter((value) => typeof value === 'string') ?? [];
  }
}

const className = (expression: string) => expression.replace(/\s/g, '').replace(/\.class$/, '');

/** By the annotation's simple name. */
export type Marks = ReadonlyMap<string, Mark>;

export const NO_MARKS: Marks = new Map();

/** An annotation that has `@JacksonAnnotationsInside` also stands for the annotations on its declaration. */
export function marksOf(annotations: Annotations, scope: JavaType, names: NameResolver): Marks {
  if (annotations.size === 0) return NO_MARKS;
  const marks = new Map<string, Mark>();
  const holders = new Set<JavaType | undefined>([undefined]);
  for (const holder of holders) {
    const place = holder ?? scope;
    for (const [name, values] of holder?.annotations ?? annotations) {
      const declared = attempt(
        () => names.find(name, place),
        () => undefined,
      );
      if (typeof declared === 'object' && declared.annotations.has('JacksonAnnotationsInside'))
        holders.add(declared);
      else if (!marks.has(name)) marks.set(name, new Mark(values, place, names));
    }
  }
  return marks;
}

/** Of two annotations of one name, the earlier wins. */
export function mergeMarks(all: readonly Marks[]): Marks {
  const marked = all.filter(({ size }) => size > 0);
  if (marked.length < 2) return marked[0] ?? NO_MARKS;
  return new Map(marked.reverse().flatMap((marks) => [...marks]));
}

export const filterMarks = (marks: Marks, wanted: (name: string) => boolean): Marks =>
  marks.size === 0 ? marks : new Map([...marks].filter(([name]) => wanted(name)));

/** Whether an annotation is there, and not switched off as in `@JsonIgnore(false)`. */
export function isOn(marks: Marks, name: string): boolean {
  const mark = marks.get(name);
  return mark !== undefined && mark.constant() !== false && mark.constant('enabled') !== false;
}
