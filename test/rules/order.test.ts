import { dates } from '@fieldcast/rules-dates';
import { defaults } from '@fieldcast/rules-defaults';
import { enums } from '@fieldcast/rules-enums';
import { nullability } from '@fieldcast/rules-nullability';
import { numbers } from '@fieldcast/rules-numbers';
import { text } from '@fieldcast/rules-text';
import { BACK_ENDS, fails, withRules } from './fields';

const ALL = [dates(), enums(), nullability(), defaults(), numbers(), text()];
const declared = { enums: { Status: ['OPEN', 'IN_TRANSIT'] } };

const ordersOf = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((item, at) => ordersOf(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));

test('the order of the six rules changes neither code nor records', () => {
  const from = {
    paid_date_yyyy_MM_dd_nullable: 'int32',
    status_enum_Status: 'int32',
    total_scale_2_nullAs_minus1: 'int32',
  };
  const to = {
    paid_date_MonthNameALLCAPS_notNullable_default_JAN: 'string',
    status_enum_Status_kebabCase_padRight_12: 'string',
    total_default_0_scale_1_round_down: 'decimal',
  };
  const spread = ordersOf(ALL).filter((_, at) => at % 11 === 0);
  const sources = new Set();
  for (const [at, rules] of spread.entries()) {
    const compiled = withRules(rules, declared).compile(from, to, BACK_ENDS[at % 2]);
    const record = {
      paid_date_yyyy_MM_dd_nullable: 0,
      status_enum_Status: 1,
      total_scale_2_nullAs_minus1: -1,
    };
    expect(Object.values(compiled.map(record))).toEqual(['JAN', 'in-transit  ', '0.0']);
    if (at % 2 === 0) sources.add(compiled.source);
  }
  expect(sources.size).toBe(1);
});

describe('rules together', () => {
  const { converts, refuses, check } = withRules(ALL, declared);

  test('tags come in any order', () => {
    for (const tags of ordersOf(['date_MonthNameALLCAPS', 'notNullable', 'default_JAN'])) {
      check('date_yyyy_MM_dd_nullable: int32', `${tags.join('_')}: string?`, [
        [20240315, 'MAR'],
        [null, 'JAN'],
        [0, 'JAN'],
        [20230229, fails('invalid-date')],
      ]);
    }
  });

  describe('a default goes through the tags of its field', () => {
    converts('Date?', 'date_yyyy_MM_dd_default_19700101: string', [null, '1970-01-01']);
    converts('Status?', 'enum_Status_default_IN_TRANSIT: int32', [null, 1]);
    converts('Status?', 'enum_Status_default_1: int32', [null, 1]);
    converts('Status?', 'enum_Status_camelCase_default_IN_TRANSIT: string', [null, 'inTransit']);
    converts('decimal?', 'scale_2_default_1p5: decimal', [null, '1.50']);
    converts('decimal?', 'scale_2_default_150: int32', [null, 150]);
    converts('decimal?', 'decimalComma_default_1p500: string', [null, '1,500']);
    converts('string?', 'toUpperCase_padRight_4_default_none: string', [null, 'NONE']);
    refuses('Date?', 'date_MonthNameALLCAPS_default_JANN: string', 'invalid-default', /JANN/);
    refuses('Status?', 'enum_Status_default_LOST: string', 'invalid-default', /LOST/);
    refuses('decimal?', 'scale_1_default_1p25: decimal', 'invalid-default', /1\.25/);
    refuses('string?', 'maxLength_2_default_ABC: string', 'invalid-default', /ABC/);
  });

  describe('the steps of a conversion keep their order', () => {
    converts('nullAs_NA_toUpperCase: string', 'string?', ['NA', null], ['na', null], ['nb', 'NB']);
    converts('nullAs_NA_toLowerCase: string', 'string?', ['NA', null], ['Na', null], ['No', 'no']);
    converts('truncate_10_date_yyyy_MM_dd: string', 'date_yyyyMMdd: int32', ['2024-03-15 at noon', 20240315]);
    converts('truncate_1: string', 'blankAsNull: string?', [' a', null]);
    converts('string', 'toUpperCase_nullAs_NA: string', ['na', fails('reserved-value')], [null, 'NA']);
    converts('decimal?', 'nullAs_minus1_default_7: int32', [null, 7]);
  });

  describe('families do not mix', () => {
    refuses(
      'date_yyyy: int32',
      'scale_2: int32',
      'incompatible-types',
      /date values, which cannot become number/,
    );
    refuses(
      'enum_Status: int32',
      'date_yyyy: int32',
      'incompatible-types',
      /enum values, which cannot become date/,
    );
    refuses('int32', 'enum_Status_scale_2: int32', 'invalid-tag', /Keep the tags of one/);
  });
});
