import type { PathStep } from '../execution/mapping-error';
import { coreHelper } from '../ir/core-helpers';
import { CALLERS_FIELD, type Failure, type Helper } from '../ir/nodes';
import { type Code, joinCode, js, literal } from './code';
import { Identifiers } from './identifiers';
import { Lines } from './lines';

const NOTHING = js``;

/** What the functions of one generated file share: their helpers and constant tables. */
export class ModuleScope {
  readonly names = new Identifiers();
  /** Live values. They reach generated code as arguments or imports, never as text. */
  readonly helpers = new Map<Helper['run'], { helper: Helper; name: Code }>();
  readonly declarations = new Lines();
  private readonly constants = new Map<string, Code>();
  private readonly failures = new Map<string, Code>();

  constructor(readonly language: 'javascript' | 'typescript' = 'javascript') {}

  /** `: type` in TypeScript, and nothing in JavaScript. Values that are checked at run time are `any`. */
  annotation(type?: Code): Code {
    return this.language === 'javascript' ? NOTHING : js`: ${type ?? js`any`}`;
  }

  /** Follows an element that is known to be there. */
  get nonNull(): Code {
    return this.language === 'javascript' ? NOTHING : js`!`;
  }

  helper(helper: Helper): Code {
    let bound = this.helpers.get(helper.run);
    if (!bound) this.helpers.set(helper.run, (bound = { helper, name: this.names.global(helper.name) }));
    return bound.name;
  }

  /** A call of a function of core's runtime. */
  call(name: Parameters<typeof coreHelper>[0], ...args: Code[]): Code {
    return js`${this.helper(coreHelper(name))}(${joinCode(args)})`;
  }

  fail({ code, reason, reads }: Failure, path: readonly PathStep[], value: Code): Code {
    const key = code + reason + String(reads);
    let failure = this.failures.get(key);
    if (!failure) {
      failure = this.constant(code.toUpperCase(), literal({ code, reason, ...(reads && { reads }) }));
      this.failures.set(key, failure);
    }
    return this.call('fail', failure, printPath(path), value);
  }

  /** A constant that is made once, however often it is used. */
  constant(hint: string, value: Code): Code {
    let name = this.constants.get(value.text);
    if (!name) {
      this.constants.set(value.text, (name = this.names.global(hint)));
      this.declarations.add(js`const ${name}${this.annotation()} = ${value};`);
    }
    return name;
  }

  /** The first lines of a function body for `instantiate`. */
  preamble(): Lines {
    const lines = new Lines();
    lines.add(js`"use strict";`);
    lines.add(js`const [${joinCode([...this.helpers.values()].map(({ name }) => name))}] = helpers;`);
    lines.append(this.declarations);
    lines.blank();
    return lines;
  }

  data(value: unknown): Code {
    return typeof value === 'object' && value !== null
      ? this.constant('DATA', literal(value))
      : literal(value);
  }
}

export function printPath(path: readonly PathStep[], ...lastSteps: Code[]): Code {
  return js`[${joinCode([...path.map((step) => (step === CALLERS_FIELD ? js`field` : literal(step))), ...lastSteps])}]`;
}
