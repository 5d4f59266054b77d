import { fails, withRules } from '../../../test/rules/fields';
import { text } from '../src';

const { converts, refuses } = withRules([text()]);
const TOO_LONG = fails('too-long');
const FAMILY = '👨\u200d👩\u200d👧';

describe('on either side', () => {
  const both = (tags, ...cases) => {
    converts(`${tags}: string`, 'string', ...cases);
    converts('string', `${tags}: string`, ...cases);
  };
  both('trimSpaces', [' \t a b\u00a0\n', 'a b'], ['  ', '']);
  both('toUpperCase', ['istanbul ß', 'ISTANBUL SS']);
  both('toLowerCase', ['ISTANBUL É', 'istanbul é']);
  both(
    'maxLength_2',
    ['ab', 'ab'],
    ['😀😀', '😀😀'],
    ['\ud83d\ud83d', '\ud83d\ud83d'],
    ['abc', TOO_LONG],
    ['ae\u0301', TOO_LONG],
  );
  both(
    'truncate_3',
    ['abc', 'abc'],
    ['abcd', 'abc'],
    ['😀😀😀😀', '😀😀😀'],
    ['abe\u0301', 'ab'],
    ['ab\r\n', 'ab'],
    ['🇩🇪🇫🇷', '🇩🇪'],
    ['ab👍🏽', 'ab'],
    [FAMILY, ''],
  );
  both('truncate_5', [`${FAMILY}!`, FAMILY]);
  both('truncate_0', ['a', '']);
  // However they are written, the order is trim, case, truncate, maxLength.
  both('maxLength_3_truncate_3_toUpperCase_trimSpaces', ['  ßß ', 'SSS']);
  both('maxLength_1_toUpperCase', ['ß', TOO_LONG]);
});

describe('padRight', () => {
  converts('string', 'padRight_4: string', ['ab', 'ab  '], ['', '    '], ['😀', '😀   '], ['abcde', 'abcde']);
  converts('string', 'padRight_4_maxLength_2_trimSpaces: string', [' ab ', 'ab  ']);
  converts('padRight_4: string', 'string', [' a  ', ' a'], ['a\t ', 'a\t'], ['    ', '']);
  converts('padRight_4_maxLength_2: string', 'string', ['ab  ', 'ab']);
});

describe('with other types opposite', () => {
  converts('int32', 'padRight_4: string', [42, '42  ']);
  converts('truncate_2: string', 'int32', ['1234', 12]);
  converts('string?', 'padRight_4: string?', [null, null]);
  converts('string[]', 'toUpperCase: string[]', [
    ['a', 'b'],
    ['A', 'B'],
  ]);
});

describe('misuse', () => {
  refuses('int32', 'trimSpaces: int32', 'invalid-tag', /trimSpaces goes on a string/);
  refuses('string', 'toUpperCase_toLowerCase: string', 'invalid-tag', /Remove one/);
  refuses('string', 'padRight_99999999999: string', 'invalid-tag', /at most 32767/);
  converts({ log_truncate_mode: 'string' }, { logTruncateMode: 'string' }, ['always', 'always']);
});
