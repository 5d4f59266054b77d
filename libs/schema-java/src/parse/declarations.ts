/** An annotation's arguments as written, by name. An array is a list, and any other value a list of one. */
export type Arguments = ReadonlyMap<string, readonly (string | Annotations)[]>;

/** By simple name: `@NotNull` means the same whichever library it comes from. */
export type Annotations = ReadonlyMap<string, Arguments>;

/** A type as written. An array is named `[]` and has its item as its argument; a bare wildcard is `?`. */
export interface TypeReference {
  readonly name: string;
  readonly arguments: readonly TypeReference[];
  readonly annotations: Annotations;
}

/** A field, parameter, constructor or method. A method's `type` is its result's. */
export interface Member {
  readonly name: string;
  readonly type: TypeReference;
  readonly annotations: Annotations;
  readonly line: number;
  readonly modifiers: readonly string[];
  readonly parameters: readonly Member[];
  /** The body or the initializer, as written. */
  readonly code: string | undefined;
}

export interface Members {
  readonly fields: Member[];
  /** Only those that could be accessors: all the methods of 10,000 classes would fill the memory. */
  readonly methods: Member[];
  readonly constructors: Member[];
  /** The code of the blocks that run with every constructor. */
  readonly initializers: string[];
  readonly constants: EnumConstant[];
}

export interface EnumConstant {
  readonly name: string;
  readonly arguments: readonly string[];
  readonly body: string | undefined;
  readonly annotations: Annotations;
}

export interface JavaType {
  readonly kind: 'class' | 'record' | 'interface' | 'enum' | 'annotation';
  /** Qualified, as in `shop.Order.Line`. */
  readonly name: string;
  readonly simpleName: string;
  readonly unit: Unit;
  readonly outer?: JavaType;
  readonly line: number;
  readonly annotations: Annotations;
  readonly typeParameters: readonly string[];
  readonly modifiers: readonly string[];
  /** What it extends. */
  readonly parents: readonly TypeReference[];
  /** What it implements. */
  readonly interfaces: readonly TypeReference[];
  readonly permitted: readonly TypeReference[];
  readonly members: Members;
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

export const isAbstract = (type: JavaType) =>
  type.kind === 'interface' || type.modifiers.includes('abstract');

/** The expression that a method does nothing but return, without a leading `this.`. */
export const returnedBy = (method: Member) =>
  /^\{\s*return\s+(?:this\.)?([^;]+?)\s*;\s*\}$/.exec(method.code ?? '')?.[1];
