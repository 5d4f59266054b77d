import { defaults } from '@fieldcast/rules-defaults';
import { nullability } from '@fieldcast/rules-nullability';
import { fails, withRules } from '../../../test/rules/fields';
import { enums } from '../src';

const { converts, refuses } = withRules([enums(), defaults(), nullability()]);
const bad = (...inputs) => inputs.map((input) => [input, fails('invalid-boolean')]);

converts('boolean', 'asBoolean_Y_N: string', [true, 'Y'], [false, 'N']);
converts(
  'asBoolean_sí_no: string',
  'boolean?',
  ['sí', true],
  [' SÍ', true],
  ['No', false],
  ['', null],
  ...bad('yes', 'true'),
);
converts('asBoolean_N_Y: string', 'int32', ['N', 1], ['Y', 0]);
converts('string', 'asBoolean_on_off: string', ['yes', 'on'], ['0', 'off'], ...bad('on'));
converts('asBoolean_minus1_0: int32', 'asBoolean_1_2: int64', [-1, 1n], [0, 2n], ...bad(1));
converts('asBoolean_X_empty: string', 'boolean', ['X', true], ['', false], [' ', false], ...bad('-'));
converts('boolean', 'asBoolean_X_empty: string', [true, 'X'], [false, '']);
converts('boolean?', 'asBoolean_Y_N_default_false: string', [null, 'N']);
converts('boolean?', 'asBoolean_Y_N_nullAs_U: string', [null, 'U']);

refuses('boolean', 'asBoolean_Y_N: boolean', 'invalid-tag', /Make this boolean field a string/);
refuses('boolean', 'asBoolean_Y_N: int32', 'invalid-tag', /not of type int32/);
refuses('boolean', 'asBoolean_y_Y: string', 'invalid-tag', /two words that differ/);
refuses('boolean?', 'asBoolean_Y_N_default_U: string', 'invalid-default', /not one of the field's boolean/);
