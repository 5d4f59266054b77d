import { describeFields } from '@fieldcast/core/inspect';
import { typesIn } from '../back-ends/features';
import { mapperFor, type Subject } from '../back-ends/subject';

/** Every field of the pair and of the types in it, as the subject's rules read them. */
export function fieldsOf(subject: Subject) {
  const mapper = mapperFor(subject);
  return typesIn(subject).flatMap((schema) => describeFields(mapper, schema));
}
