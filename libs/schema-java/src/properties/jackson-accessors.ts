import { isStatic, type Member } from '../parse/declarations';
import type { Ancestor, Lineage } from '../resolve/lineage';
import { isOn, marksOf, mergeMarks, type Mark, type Marks } from '../resolve/marks';
import type { NameResolver } from '../resolve/name-resolver';
import { instanceMembers } from './lombok';

export type Role = 'getter' | 'field' | 'parameter' | 'setter';

/** A member through which Jackson could get or set a value. */
export interface Accessor {
  readonly role: Role;
  readonly member: Member;
  readonly owner: Ancestor;
  readonly marks: Marks;
  /** The name that the member's own name gives. Undefined if Jackson takes it for no part of a property. */
  readonly implicitName: string | undefined;
  /** An annotation makes it part of a property, whatever its visibility. */
  readonly explicit: boolean;
  readonly visible: boolean;
}

type Found = Pick<Accessor, 'member' | 'owner' | 'marks'>;

const FOR_BOTH = [
  'JsonProperty',
  'JsonView',
  'JsonFormat',
  'JsonTypeInfo',
  'JsonUnwrapped',
  'JsonBackReference',
  'JsonManagedReference',
];
const FOR_WRITING = [...FOR_BOTH, 'JsonGetter', 'JsonSerialize', 'JsonRawValue'];
const FOR_READING = [...FOR_BOTH, 'JsonSetter', 'JsonDeserialize', 'JsonMerge'];
const MAKES_EXPLICIT: Readonly<Record<Role, readonly string[]>> = {
  getter: FOR_WRITING,
  field: [...FOR_WRITING, ...FOR_READING],
  parameter: FOR_READING,
  setter: FOR_READING,
};

/** The accessors of a type and its ancestors. `parameterNames`: Jackson sees the names of creators' parameters. */
export function accessorsOf(lineage: Lineage, names: NameResolver, parameterNames: boolean): Accessor[] {
  const fields = new Map<string, Found>();
  const methods = new Map<string, Found>();
  const found = (member: Member, owner: Ancestor) => ({
    member,
    owner,
    marks: marksOf(member.annotations, owner.type, names),
  });
  const members = new Map(lineage.ancestors.map((owner) => [owner, instanceMembers(owner.type, names)]));
  for (const owner of lineage.chain) {
    for (const field of members.get(owner)!.fields) fields.set(field.name, found(field, owner));
  }
  for (const [owner, declared] of members) {
    for (const method of declared.methods) {
      const signature = `${method.name}/${method.parameters.length}`;
      const [own, overriding] = [found(method, owner), methods.get(signature)];
      methods.set(
        signature,
        overriding ? { ...overriding, marks: mergeMarks([overriding.marks, own.marks]) } : own,
      );
    }
  }

  const isRecord = lineage.type.kind === 'record';
  const detection = lineage.marks.get('JsonAutoDetect');
  const accessors: Accessor[] = [];
  const add = (
    role: Role,
    each: Found,
    nameOf: (explicit: boolean) => string | undefined,
    visible: boolean,
  ) => {
    const explicit = each.marks.size > 0 && MAKES_EXPLICIT[role].some((name) => each.marks.has(name));
    const implicitName = isOn(each.marks, 'JsonAnyGetter') ? undefined : nameOf(explicit);
    accessors.push({
      role,
      member: each.member,
      owner: each.owner,
      marks: each.marks,
      implicitName,
      explicit,
      visible: explicit || visible,
    });
  };

  for (const field of fields.values()) {
    const { name, modifiers } = field.member;
    const visible = isRecord || (!modifiers.includes('transient') && isVisible(field, detection, 'field'));
    add('field', field, () => (isOn(field.marks, 'JsonAnySetter') ? undefined : name), visible);
  }
  for (const method of methods.values()) {
    const { name, parameters, type } = method.member;
    if (parameters.length === 1) {
      add(
        'setter',
        method,
        (explicit) => afterPrefix(name, 'set') ?? (explicit ? name : undefined),
        isVisible(method, detection, 'setter'),
      );
    } else if (parameters.length === 0 && type.name !== 'void') {
      const isGetter = /^(?:boolean|(?:java\.lang\.)?Boolean)$/.test(type.name)
        ? afterPrefix(name, 'is')
        : undefined;
      const beanName = isRecord && fields.has(name) ? name : (afterPrefix(name, 'get') ?? isGetter);
      add(
        'getter',
        method,
        (explicit) => beanName ?? (explicit ? name : undefined),
        isVisible(method, detection, isGetter ? 'isGetter' : 'getter'),
      );
    }
  }
  const { constructors, methods: ownMethods } = lineage.type.members;
  const factories = ownMethods.filter((method) => isStatic(method) && method.annotations.has('JsonCreator'));
  for (const { parameters } of [...constructors, ...factories]) {
    for (const parameter of parameters.filter(({ annotations }) => annotations.size > 0)) {
      const each = found(parameter, lineage.ancestors[0]!);
      add(
        'parameter',
        each,
        () => (parameterNames || isRecord ? parameter.name : each.marks.get('JsonProperty')?.text()),
        false,
      );
    }
  }
  return accessors;
}

/** Unlike JavaBeans, Jackson lowers all the capitals that lead: `getURL` is `url`, and `getPId` is `pid`. */
function afterPrefix(name: string, prefix: string): string | undefined {
  if (!name.startsWith(prefix) || name === prefix) return undefined;
  return name.slice(prefix.length).replace(/^\p{Lu}+/u, (capitals) => capitals.toLowerCase());
}

function isVisible(
  { member, owner }: Found,
  detection: Mark | undefined,
  kind: 'field' | 'getter' | 'isGetter' | 'setter',
): boolean {
  const has = (modifier: string) => member.modifiers.includes(modifier);
  const isPublic = has('public') || (owner.type.kind === 'interface' && !has('private'));
  switch (detection?.word(`${kind}Visibility`)) {
    case 'ANY':
      return true;
    case 'NON_PRIVATE':
      return !has('private');
    case 'PROTECTED_AND_PUBLIC':
      return isPublic || has('protected');
    case 'PUBLIC_ONLY':
      return isPublic;
    case 'NONE':
      return false;
    default:
      return isPublic || kind === 'setter';
  }
}
