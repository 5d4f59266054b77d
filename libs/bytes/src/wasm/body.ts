import { byte, type Encoded, unsigned } from './encoding';
import {
  type Address,
  CONTROL,
  type Expression,
  I32,
  I64,
  memoryArgument,
  STORES,
  type Type,
} from './expressions';
import { NO_RESULT, type TypeName } from './instructions';
import type { Arguments, Linkage, OrLiteral, Signature, Types, Values } from './signature';

export interface WasmFunction<P extends Types = Types, R extends Types = Types> extends Signature<P, R> {
  readonly linkage: Linkage;
  build(this: void, f: Body<R>, parameters: Values<P>, self: WasmFunction<P, R>): void;
}

/** The end of a block, or the start of a loop. */
export interface Label {
  readonly depth: number;
}

const lift = (type: TypeName, value: Expression | number): Expression =>
  typeof value === 'object' ? value : type === 'i64' ? I64.of(value) : I32.of(value);

const setterOf = (variable: Expression): Encoded => CONTROL['local.set'] + variable.code.slice(1);

/** The statements of one function, encoded as they are given. */
export class Body<R extends Types = Types> {
  code: Encoded = '';
  /** The parameters come first. */
  readonly locals: TypeName[] = [];
  /** Where each call goes, once the module has numbered its functions. */
  readonly calls: { readonly position: number; readonly callee: WasmFunction; readonly isSeldom: boolean }[] =
    [];
  #isSeldom = false;
  #depth = 0;
  #inUse: number[] = [];
  readonly #free: Record<TypeName, number[]> = { i32: [], i64: [], f64: [], v128: [] };
  /** Where `return` leads, while a function is being inlined. */
  #inlined: { readonly label: Label; readonly results: Values<Types> } | undefined;

  constructor(private readonly results: R) {}

  /** A variable that holds anything until it is set. */
  declare<E extends Expression>(type: Type<E>): E {
    const index = this.#free[type.typeName].pop() ?? this.locals.push(type.typeName) - 1;
    this.#inUse.push(index);
    return new type(CONTROL['local.get'] + unsigned(index), true);
  }

  declareAll<T extends Types>(types: T): Values<T> {
    const values: Record<string, Expression> = {};
    for (const name in types) values[name] = this.declare(types[name]!);
    return values as Values<T>;
  }

  let<E extends Expression>(value: E): E {
    const variable = this.declare(value.constructor as Type<E>);
    this.set(variable, value as OrLiteral<E>);
    return variable;
  }

  /** Computes a value once. Unlike `let`, it may give the very variable that it was given. */
  hold<E extends Expression>(value: E): E {
    return value.isAtom ? value : this.let(value);
  }

  set<E extends Expression>(variable: E, value: OrLiteral<E>): void {
    this.code += lift(variable.type, value).code + setterOf(variable);
  }

  increase(variable: I32, amount: I32 | number = 1): void {
    this.set(variable, variable.add(amount));
  }

  /** Variables declared within are used again afterwards, which keeps compiling linear. */
  scoped(build: () => void): void {
    const outer = this.#inUse;
    this.#inUse = [];
    build();
    for (const index of this.#inUse) this.#free[this.locals[index]!].push(index);
    this.#inUse = outer;
  }

  store(address: Address, value: Expression | number, offset = 0): void {
    this.#store(STORES[typeof value === 'number' ? 'i32' : value.type], address, value, offset);
  }

  storeByte(address: Address, value: I32 | number, offset = 0): void {
    this.#store(STORES.byte, address, value, offset);
  }

  block(build: (end: Label) => void): void {
    this.#nest(CONTROL.block, build);
  }

  /** Runs until something jumps out. */
  loop(build: (end: Label, start: Label) => void): void {
    this.block((end) => this.#nest(CONTROL.loop, (start) => (build(end, start), this.jump(start))));
  }

  while(condition: I32, build: (end: Label, start: Label) => void): void {
    this.loop((end, start) => (this.jumpIf(condition.isZero(), end), build(end, start)));
  }

  doWhile(build: () => I32): void {
    this.#nest(CONTROL.loop, (start) => this.jumpIf(build(), start));
  }

  if(condition: I32, whenTrue: () => void, whenFalse?: () => void): void {
    this.code += condition.code;
    this.#nest(CONTROL.if, () => {
      whenTrue();
      if (!whenFalse) return;
      this.code += CONTROL.else;
      whenFalse();
    });
  }

  jump(label: Label): void {
    this.code += CONTROL.br + unsigned(this.#depth - label.depth);
  }

  jumpIf(condition: I32, label: Label): void {
    this.code += condition.code + CONTROL.br_if + unsigned(this.#depth - label.depth);
  }

  /** For conditions that seldom hold, a branch each costs less than joining them. */
  jumpIfAny(conditions: readonly I32[], label: Label): void {
    for (const condition of conditions) this.jumpIf(condition, label);
  }

  return(values: Arguments<R>): void {
    if (this.#inlined) {
      const { label, results } = this.#inlined;
      for (const name in results) this.set<Expression>(results[name]!, values[name] as Expression);
      return this.jump(label);
    }
    this.#push(this.results, values);
    this.code += CONTROL.return;
  }

  returnIf(condition: I32, values: Arguments<R>): void {
    this.if(condition, () => this.return(values));
  }

  /** Ends the call into the module with an exception. */
  trapIf(condition: I32): void {
    this.if(condition, () => (this.code += CONTROL.unreachable));
  }

  call<P extends Types, Results extends Types>(
    callee: WasmFunction<P, Results>,
    values: Arguments<P>,
  ): Values<Results> {
    this.#push(callee.parameters, values);
    this.calls.push({ position: this.code.length, callee, isSeldom: this.#isSeldom });
    const results = this.declareAll(callee.results);
    for (const result of Object.values<Expression>(results).reverse()) this.code += setterOf(result);
    return results;
  }

  /** Marks the calls within as ones that most inputs never make, so that a module can put off emitting their functions. */
  seldom<Result>(build: () => Result): Result {
    const outer = this.#isSeldom;
    this.#isSeldom = true;
    const result = build();
    this.#isSeldom = outer;
    return result;
  }

  /** As `call`, with the function's statements put here. */
  inline<P extends Types, Results extends Types>(
    callee: WasmFunction<P, Results>,
    values: Arguments<P>,
  ): Values<Results> {
    const [outer, results] = [this.#inlined, this.declareAll(callee.results)];
    this.scoped(() => {
      const parameters = this.declareAll(callee.parameters);
      for (const name in parameters) this.set<Expression>(parameters[name], values[name] as Expression);
      this.block((label) => {
        this.#inlined = { label, results };
        callee.build(this as unknown as Body<Results>, parameters, callee);
      });
    });
    this.#inlined = outer;
    return results;
  }

  #push<T extends Types>(types: T, values: Arguments<T>): void {
    for (const name in types) this.code += lift(types[name]!.typeName, values[name]).code;
  }

  #store(code: Encoded, address: Address, value: Expression | number, offset: number): void {
    this.code += I32.of(address).code + lift('i32', value).code + code + memoryArgument(offset);
  }

  #nest(code: Encoded, build: (label: Label) => void): void {
    this.code += code + byte(NO_RESULT);
    build({ depth: ++this.#depth });
    this.#depth--;
    this.code += CONTROL.end;
  }
}
