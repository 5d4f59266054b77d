import type { I32 } from '../wasm/expressions';
import { ownFunction } from '../wasm/function';
import {
  ByForm,
  type Conversion,
  type ConversionForm,
  LEFT_OUT,
  thoroughConversion,
  wholeConversion,
} from './conversion';
import type { Compilation, Frame } from './frame';
import type { ConversionLibrary, SharedConversion } from './shared-conversions';

/** A wider type has too few rows in a file, for each field's code to be optimised on its own. */
const MOST_INLINED_FIELDS = 40;

/** Where one module has its conversions: in a library, in its own functions, or with their quick code in place. */
export class ModuleConversions {
  /** Those of the library that are called, in the order of their first use. */
  readonly shared = new Set<SharedConversion>();
  readonly areInPlace: boolean;
  readonly #own = new ByForm<Conversion>();

  constructor(
    private readonly compilation: Compilation,
    private readonly library: ConversionLibrary | undefined,
  ) {
    const fields = compilation.program.routines.flatMap((routine) =>
      routine.kind === 'record' ? routine.fields : [],
    );
    this.areInPlace = !library && fields.length <= MOST_INLINED_FIELDS;
  }

  /** Emits the conversion of the scalar at an address. */
  write(frame: Frame, o: I32, address: I32, form: ConversionForm, leaveOut: () => void): void {
    const { compilation, library } = this;
    const { f } = frame;
    const call = (conversion: Conversion, mayLeaveOut = true) => {
      const { position } = f.call(conversion, { o, address });
      frame.leaveIf(position.lt(0));
      if (mayLeaveOut) f.if(position.eq(LEFT_OUT), leaveOut, () => f.set(o, position));
      else f.set(o, position);
    };
    if (library) {
      const shared = library.obtain(form, compilation);
      this.shared.add(shared);
      call(shared, shared.mayLeaveOut);
    } else if (this.areInPlace) {
      const thorough = this.#own.obtain(form, () => thoroughConversion(form, compilation));
      frame.quickly(
        o,
        (quick) => form.emit(quick, o, address, leaveOut),
        () => call(thorough),
      );
    } else call(this.#own.obtain(form, () => wholeConversion(form, compilation, ownFunction, 'convert')));
  }
}
