import { checks } from '../checks/rule';
import { refuse } from '../diagnostics/refusal';
import { isObject } from '../support/options';
import type { Formula, FormulaRule } from './formula';
import { PLUGIN_API_VERSION, type Rule } from './rule';

/** The installed rules, checked, and in an order that does not depend on how they were given. */
export class RuleSet {
  readonly rules: readonly Rule[];
  private readonly owners = new Map<string, Rule>();

  constructor(rules: readonly Rule[]) {
    const given: unknown = rules;
    if (!Array.isArray(given)) throw new TypeError('"rules" must be a list, such as [dates()].');
    rules.forEach(checkRule);
    this.rules = [...rules, checks].toSorted((a, b) => (a.name < b.name ? -1 : 1));
    for (const rule of this.rules) {
      for (const word of Object.keys(rule.tags)) {
        const other = this.owners.get(word);
        if (other) {
          throw new TypeError(
            `Rules "${other.name}" and "${rule.name}" both claim the tag "${word}". Install one.`,
          );
        }
        this.owners.set(word, rule);
      }
    }
  }

  ownerOf(word: string): Rule | undefined {
    return this.owners.get(word);
  }

  parseFormula(text: string): Formula {
    const rule = this.rules.find((each): each is FormulaRule => 'parseFormula' in each);
    return (
      rule?.parseFormula(text, this.ownerOf('date')) ??
      refuse('Formulas need @fieldcast/formulas. Install it, and add formulas() to the rules.')
    );
  }

  get tagWords(): Iterable<string> {
    return this.owners.keys();
  }

  /** A sentence for diagnostics. */
  get listing(): string {
    return `Installed rules: ${
      this.rules
        .filter((rule) => rule !== checks)
        .map((rule) => rule.name)
        .join(', ') || 'none'
    }.`;
  }
}

function checkRule(rule: unknown): void {
  if (typeof rule === 'function')
    throw new TypeError(`Call the rule to install it: ${rule.name}(), not ${rule.name}.`);
  if (!isObject(rule) || typeof rule.name !== 'string')
    throw new TypeError('A rule is an object with a "name".');
  if (rule.apiVersion !== PLUGIN_API_VERSION) {
    throw new TypeError(
      `Rule "${rule.name}" was built for plugin API version ${String(rule.apiVersion)}, but this @fieldcast/core ` +
        `has version ${PLUGIN_API_VERSION}. Install releases of the two that match.`,
    );
  }
  if (!isObject(rule.tags) || typeof rule.describe !== 'function') {
    throw new TypeError(`Rule "${rule.name}" needs "tags" and "describe".`);
  }
}
