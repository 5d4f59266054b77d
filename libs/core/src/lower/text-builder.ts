import { coreHelper } from '../ir/core-helpers';
import type { Expression, ValueType } from '../ir/nodes';
import type { Operand, Value } from '../plugin/ir';
import { allOf, ExpressionBuilder, typed } from './expression-builder';

/** Operations on text and dates. Each is a function of core's runtime, which a back end may do its own way. */
export class TextBuilder extends ExpressionBuilder {
  trim(text: Operand): Expression {
    return this.onText('trim', 'text', [text]);
  }

  trimEndSpaces(text: Operand): Expression {
    return this.onText('trimEndSpaces', 'text', [text]);
  }

  upperCase(text: Operand): Expression {
    return this.onText('upperCase', 'text', [text]);
  }

  lowerCase(text: Operand): Expression {
    return this.onText('lowerCase', 'text', [text]);
  }

  lengthOf(text: Operand): Expression {
    return this.onText('lengthOf', 'integer', [text]);
  }

  slice(text: Operand, start: Operand, end: Operand): Expression {
    return this.onText('slice', 'text', [text], [start, end]);
  }

  codePointAt(text: Operand, position: Operand): Expression {
    return this.onText('codePointAt', 'integer', [text], [position]);
  }

  indexOf(text: Operand, part: Operand): Expression {
    return this.onText('indexOf', 'integer', [text, part]);
  }

  lastIndexOf(text: Operand, part: Operand): Expression {
    return this.onText('lastIndexOf', 'integer', [text, part]);
  }

  startsWith(text: Operand, part: Operand): Expression {
    return this.onText('startsWith', 'boolean', [text, part]);
  }

  endsWith(text: Operand, part: Operand): Expression {
    return this.onText('endsWith', 'boolean', [text, part]);
  }

  splitCount(text: Operand, separator: Operand): Expression {
    return this.onText('splitCount', 'integer', [text, separator]);
  }

  splitPart(text: Operand, separator: Operand, position: Operand): Expression {
    return this.onText('splitPart', 'text', [text, separator], [position]);
  }

  repeat(text: Operand, count: Operand): Expression {
    return this.onText('repeat', 'text', [text], [count]);
  }

  replaceAll(text: Operand, part: Operand, replacement: Operand): Expression {
    return this.onText('replaceAll', 'text', [text, part, replacement]);
  }

  preciseDate(milliseconds: Operand, nanoseconds: Operand): Expression {
    return this.call(coreHelper('preciseDate'), ...allOf([milliseconds, nanoseconds], ['integer']));
  }

  nanosecondsOf(date: Value): Expression {
    return this.call(coreHelper('nanosecondsOf', 'integer'), typed(date, ['opaque']));
  }

  private onText(
    name: Parameters<typeof coreHelper>[0],
    returns: ValueType,
    texts: Operand[],
    integers: Operand[] = [],
  ): Expression {
    return this.call(coreHelper(name, returns), ...allOf(texts, ['text']), ...allOf(integers, ['integer']));
  }
}
