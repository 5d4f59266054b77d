import type { Block, Variable } from '@fieldcast/core/backend';
import type { Body, WasmFunction } from '../wasm/body';
import { I32 } from '../wasm/expressions';
import { type kernel, ownFunction } from '../wasm/function';
import { type Compilation, Frame, POSITION } from './frame';

/** How one scalar is read, converted and written, whichever field it is. */
export interface ConversionForm {
  readonly name: string;
  /** The IR of the conversion between the two forms of field. */
  readonly body: { readonly input: Variable; readonly block: Block };
  /** All that `emit` depends on besides the body. */
  readonly key: string;
  emit(this: void, frame: Frame, o: I32, address: I32, leaveOut: () => void): void;
}

const PARAMETERS = { o: I32, address: I32 };

export type Conversion = WasmFunction<typeof PARAMETERS, typeof POSITION>;

/** In place of a position: the target has no value, and what stands for that is the caller's to write. */
export const LEFT_OUT = 0;

const leavingOut = (f: Body<typeof POSITION>) => () => f.return({ position: LEFT_OUT });

/** The part of a conversion that takes the values which its quick code gives up on. */
export const thoroughConversion = ({ name, emit }: ConversionForm, compilation: Compilation): Conversion =>
  ownFunction(`thorough:${name}`, PARAMETERS, POSITION, (f, { o, address }) => {
    emit(new Frame(f, compilation), o, address, leavingOut(f));
    f.return({ position: o });
  });

export const wholeConversion = (
  form: ConversionForm,
  compilation: Compilation,
  define: typeof kernel,
  title: string,
): Conversion =>
  define(`${title}:${form.name}`, PARAMETERS, POSITION, (f, { o, address }) => {
    new Frame(f, compilation).quickly(
      o,
      (quick) => form.emit(quick, o, address, leavingOut(f)),
      () => f.return(f.call(thoroughConversion(form, compilation), { o, address })),
    );
    f.return({ position: o });
  });

/** Something for each form, which lasts as long as its body. */
export class ByForm<Made> {
  readonly #known = new WeakMap<object, Map<string, Made>>();

  obtain({ body, key }: ConversionForm, make: () => Made): Made {
    const known = this.#known.get(body) ?? new Map<string, Made>();
    const made = known.get(key) ?? make();
    this.#known.set(body, known.set(key, made));
    return made;
  }
}
