// The people of the file jobs, in memory. Their birthdays lie over eighty years.
import { PERSON_FIELDS, personRecords } from '../jobs/people.mjs';
import { modelOf } from '../jobs/support.mjs';
import { helpers } from './by-hand.mjs';

const { fail, checkDate, digits, toDashes, text } = helpers;
const int64 = (value) =>
  typeof value === 'bigint' && BigInt.asIntN(64, value) === value ? value : fail(value);

function birthday(date) {
  const first = date.charCodeAt(1) === 47 ? 1 : 2;
  const second = date.length - 5;
  if (date.charCodeAt(first) !== 47 || date.charCodeAt(second) !== 47 || second - first > 3) fail(date);
  const packed = digits(date, second + 1, date.length) * 10000 + digits(date, 0, first) * 100;
  return toDashes(checkDate(packed + digits(date, first + 1, second)));
}

const mapPerson = (person) => ({
  id: int64(person.id),
  uuid: text(person.uuid),
  name_trimSpaces: text(person.name).trim(),
  email_toLowerCase: text(person.email).toLowerCase(),
  city_toUpperCase: text(person.city).toUpperCase(),
  born_date_yyyy_MM_dd: birthday(text(person.born_date_M_slash_d_slash_yyyy)),
  note_maxLength_500:
    person.note == null ? null : text(person.note).length <= 500 ? person.note : fail(person.note),
});

export const people = {
  model: modelOf(PERSON_FIELDS),
  from: 'Source',
  to: 'Target',
  // Cloned, so that the strings are flat, as those from a parser are.
  records: (count) => Array.from(personRecords(count), (person) => ({ ...structuredClone(person) })),
  byHand(source) {
    const target = new Array(source.length);
    for (let i = 0; i < source.length; i++) target[i] = mapPerson(source[i]);
    return target;
  },
};
