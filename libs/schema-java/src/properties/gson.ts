import { isStatic } from '../parse/declarations';
import { knownText } from '../resolve/constants';
import type { Lineage } from '../resolve/lineage';
import { filterMarks, marksOf, type Marks } from '../resolve/marks';
import type { NameResolver } from '../resolve/name-resolver';
import { keysOrProblem, type Property } from './property';

/** Jackson's annotations mean nothing to Gson. */
export const withoutJackson = (marks: Marks) =>
  filterMarks(marks, (name) => name === 'JsonAdapter' || !/^(?:Json|Jackson)/.test(name));

/** Gson writes fields, whatever their visibility: a class's own, and then its parent's. */
export function gsonProperties(holder: Lineage, names: NameResolver): Property[] {
  return holder.chain.toReversed().flatMap((owner) =>
    owner.type.members.fields
      .filter((field) => !isStatic(field) && !field.modifiers.includes('transient'))
      .map((field) => {
        const { name, type, line } = field;
        const marks = withoutJackson(marksOf(field.annotations, owner.type, names));
        const given = marks.get('SerializedName');
        const { key, aliases, problem } = keysOrProblem(name, () => ({
          key: given?.texts()[0] ?? knownText(name, owner.type),
          aliases: given?.texts('alternate'),
        }));
        return { name, key, aliases, problem, type, marks, owner, line, holder, field };
      }),
  );
}
