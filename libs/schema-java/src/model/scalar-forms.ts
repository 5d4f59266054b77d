import type { Layout } from '../properties/layout';
import { rangeOf } from '../resolve/library-types';
import { mergeMarks, type Marks } from '../resolve/marks';
import { attempt, Unsupported } from '../resolve/unsupported';
import { NAME_THE_SERIALIZER } from '../serializer';
import { carried, type Form, type FieldUse } from './form';

const NUMBER_CHECKS: Readonly<Record<string, string>> = {
  int32: `checkWhole_${rangeOf(32n)}`,
  int64: `checkWhole_${rangeOf(64n)}`,
  float64: 'checkNumber',
  decimal: 'checkNumber',
};

/** A number or boolean, in the shape that its annotations give. `asText`: its `toString()` is written. */
export function scalarForm(form: Form, asText: boolean, { declarer, marks }: FieldUse): Form {
  const shape = asText ? 'STRING' : marks.get('JsonFormat')?.word('shape');
  if (shape === undefined) return form;
  let shaped: Form | undefined;
  if (form.type === 'boolean' && shape === 'STRING')
    shaped = { type: 'string', tags: 'asBoolean_true_false' };
  else if (form.type === 'boolean' && shape.startsWith('NUMBER'))
    shaped = { type: 'int32', tags: 'asBoolean_1_0' };
  else if (shape === 'STRING' && Object.hasOwn(NUMBER_CHECKS, form.type)) {
    const tags = form.tags?.startsWith('checkMin')
      ? `checkWhole_${form.tags}`
      : (form.tags ?? NUMBER_CHECKS[form.type]);
    shaped = { type: 'string', tags };
  }
  if (!shaped || declarer.serializer) return shaped ?? form;
  const written = shaped.type === 'string' ? 'text' : 'a number';
  return { ...form, lenient: true, warning: `Jackson writes it as ${written}; ${NAME_THE_SERIALIZER}` };
}

/** An enum that `@JsonFormat` has written as its position. */
export function byPosition(name: string, marks: Marks, { declarer }: FieldUse): Form | undefined {
  const shape = marks.get('JsonFormat')?.word('shape');
  if (!shape?.startsWith('NUMBER') && shape !== 'ARRAY') return undefined;
  if (declarer.serializer) return { type: 'int32', heldEnum: { name, style: '' } };
  return { type: name, warning: `Jackson writes its position; ${NAME_THE_SERIALIZER}` };
}

export function enumForm({ type, marks }: Layout, use: FieldUse): Form {
  return attempt<Form>(
    () => {
      const { heldAs } = use.declarer.declareEnum(type);
      const isText = use.declarer.serializer && use.marks.get('JsonFormat')?.word('shape') === 'STRING';
      if (heldAs) return { type: isText ? 'string' : heldAs, heldEnum: { name: type.name, style: '_code' } };
      return byPosition(type.name, mergeMarks([use.marks, marks]), use) ?? { type: type.name };
    },
    (problem) => {
      if (use.declarer.serializer) return carried(problem);
      throw new Unsupported(problem);
    },
  );
}
