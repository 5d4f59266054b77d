/** An annotation's arguments as written, by name. An array is a list, and any other value a list of one. */
export type Arguments = ReadonlyMap<string, readonly string[]>;

/** By simple name: `@NotNull` means the same whichever library it comes from. */
export type Annotations = ReadonlyMap<string, Arguments>;

/** A type as written. An array is named `[]` and has its item as its argument; a bare wildcard is `?`. */
export interface TypeReference {
  readonly name: string;
  readonly arguments: readonly TypeReference[];
  readonly annotations: Annotations;
}

/** A piece of a type's data. */
export interface DeclaredProperty {
  readonly name: string;
  readonly type: TypeReference;
  readonly annotations: Annotations;
  readonly line: number;
}

/** A field, parameter, constructor or method. A method's `type` is its result's. */
export interface Member extends DeclaredProperty {
  readonly modifiers: readonly string[];
  readonly parameters: readonly Member[];
  /** The body or the initializer, as written. */
  readonly code: string | undefined;
}

export interface Members {
  readonly fields: Member[];
  readonly methods: Member[];
  readonly constructors: Member[];
  readonly constants: EnumConstant[];
}

export interface EnumConstant {
  readonly name: string;
  readonly arguments: readonly string[];
  readonly annotations: Annotations;
}

export interface JavaType {
  readonly kind: 'class' | 'record' | 'interface' | 'enum';
  /** Qualified, as in `shop.Order.Line`. */
  readonly name: string;
  readonly simpleName: string;
  readonly unit: Unit;
  readonly outer?: JavaType;
  readonly line: number;
  readonly annotations: Annotations;
  readonly typeParameters: readonly string[];
  /** What it extends. Interfaces that a class implements hold no data. */
  readonly parents: readonly TypeReference[];
  readonly properties: readonly DeclaredProperty[];
  readonly staticFields: readonly Member[];
  /** Kept only for an enum: those of 10,000 beans would fill a gigabyte. */
  readonly enumMembers?: Members;
  readonly nested: JavaType[];
}

/** One source file. */
export interface Unit {
  readonly path: string;
  readonly unknownEncoding: boolean;
  packageName: string;
  packageAnnotations: Annotations;
  readonly imports: string[];
  readonly wildcardImports: string[];
  /** Nested types too. */
  readonly types: JavaType[];
  syntaxError?: string;
}

export const NO_ANNOTATIONS: Annotations = new Map();

export const at = (unit: Unit, line: number, problem: string) => `${unit.path}:${line}: ${problem}`;

export const isStatic = (member: Member) => member.modifiers.includes('static');
