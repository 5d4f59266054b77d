import { pushAll, pushCode, pushUnsigned } from './byte-list';
import { type Address, type Expression, I32, I64, memoryArgument, type Type } from './expressions';
import {
  CONTROL,
  F64_CODES,
  I32_CODES,
  I64_CODES,
  NO_RESULT,
  SIMD_CODES,
  type TypeName,
} from './instructions';
import type { Arguments, Linkage, OrLiteral, Signature, Types, Values } from './signature';

export interface WasmFunction<P extends Types = Types, R extends Types = Types> extends Signature<P, R> {
  readonly linkage: Linkage;
  build(this: void, f: Body<R>, parameters: Values<P>, self: WasmFunction<P, R>): void;
}

/** The end of a block, or the start of a loop. */
export interface Label {
  readonly depth: number;
}

const STORES = {
  i32: I32_CODES.store,
  i64: I64_CODES.store,
  f64: F64_CODES.store,
  v128: SIMD_CODES['v128.store'],
};

const lift = (type: TypeName, value: Expression | number): Expression =>
  typeof value === 'object' ? value : type === 'i64' ? I64.of(value) : I32.of(value);

/** The statements of one function, encoded as they are given. */
export class Body<R extends Types = Types> {
  readonly bytes: number[] = [];
  /** The parameters come first. */
  readonly locals: TypeName[] = [];
  /** Where the index of each called function goes, once the module has numbered them. */
  readonly calls: { readonly position: number; readonly callee: WasmFunction }[] = [];
  #depth = 0;
  #inUse: number[] = [];
  readonly #free: Record<TypeName, number[]> = { i32: [], i64: [], f64: [], v128: [] };
  /** Where `return` leads, while a function is being inlined. */
  #inlined: { readonly label: Label; readonly results: Values<Types> } | undefined;

  constructor(private readonly results: R) {}

  /** A variable that holds anything until it is set. */
  declare<E extends Expression>(type: Type<E>): E {
    const index = this.#free[type.typeName].pop() ?? this.locals.push(type.typeName) - 1;
    const variable = new type(CONTROL['local.get'], undefined, pushUnsigned([], index));
    variable.local = index;
    this.#inUse.push(index);
    return variable;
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
    lift(variable.type, value).encode(this.bytes);
    this.#emit(CONTROL['local.set'], variable.local!);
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
    this.#store(I32_CODES.store8, address, value, offset);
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
    condition.encode(this.bytes);
    this.#nest(CONTROL.if, () => {
      whenTrue();
      if (!whenFalse) return;
      this.bytes.push(CONTROL.else);
      whenFalse();
    });
  }

  jump(label: Label): void {
    this.#emit(CONTROL.br, this.#depth - label.depth);
  }

  jumpIf(condition: I32, label: Label): void {
    condition.encode(this.bytes);
    this.#emit(CONTROL.br_if, this.#depth - label.depth);
  }

  return(values: Arguments<R>): void {
    if (this.#inlined) {
      const { label, results } = this.#inlined;
      for (const name in results) this.set<Expression>(results[name]!, values[name] as Expression);
      return this.jump(label);
    }
    this.#push(this.results, values);
    this.bytes.push(CONTROL.return);
  }

  returnIf(condition: I32, values: Arguments<R>): void {
    this.if(condition, () => this.return(values));
  }

  /** Ends the call into the module with an exception. */
  trapIf(condition: I32): void {
    this.if(condition, () => this.bytes.push(CONTROL.unreachable));
  }

  call<P extends Types, Results extends Types>(
    callee: WasmFunction<P, Results>,
    values: Arguments<P>,
  ): Values<Results> {
    this.#push(callee.parameters, values);
    this.calls.push({ position: this.bytes.push(CONTROL.call), callee });
    const results = this.declareAll(callee.results);
    for (const result of Object.values<Expression>(results).reverse())
      this.#emit(CONTROL['local.set'], result.local!);
    return results;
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
    for (const name in types) lift(types[name]!.typeName, values[name]).encode(this.bytes);
  }

  #store(code: number, address: Address, value: Expression | number, offset: number): void {
    I32.of(address).encode(this.bytes);
    lift('i32', value).encode(this.bytes);
    pushAll(pushCode(this.bytes, code), memoryArgument(offset));
  }

  #nest(code: number, build: (label: Label) => void): void {
    this.bytes.push(code, NO_RESULT);
    build({ depth: ++this.#depth });
    this.#depth--;
    this.bytes.push(CONTROL.end);
  }

  #emit(code: number, index: number): void {
    this.bytes.push(code);
    pushUnsigned(this.bytes, index);
  }
}
