import { LRUCache } from 'lru-cache';
import type { Helper } from '../../ir/nodes';
import { type ConversionSharing, lowerAlone, type SharedConversion } from '../../lower/lower-alone';
import type { DescribedField } from '../../names/describe-field';
import { formatTag } from '../../names/parse-name';
import { optimiseBlock } from '../../optimise/optimise';
import { BlockPrinter } from '../../print/block-printer';
import { comment, js, sourceUrl } from '../../print/code';
import { ExpressionPrinter } from '../../print/expression-printer';
import { instantiate } from '../../print/instantiate';
import { Lines } from '../../print/lines';
import { ModuleScope } from '../../print/module-scope';
import { formatType } from '../../schema/type-expression';

export const MOST_SHARED = 1024;

/**
 * One compiled function for each pair of field forms, which every mapper calls. A new mapper is then quick to
 * compile, and quick from its first record, since the engine has long since optimised what it calls.
 */
export class SharedConversions implements ConversionSharing {
  private readonly known = new LRUCache<string, SharedConversion>({ max: MOST_SHARED });
  private readonly sources = new WeakMap<Helper['run'], string>();

  between(source: DescribedField, target: DescribedField): SharedConversion | undefined {
    if (source.form === undefined || target.form === undefined) return undefined;
    const key = `${source.form}_${target.form}`;
    let conversion = this.known.get(key);
    if (!conversion && (conversion = this.compile(source, target, `convert_${key}`)))
      this.known.set(key, conversion);
    return conversion;
  }

  /** The code of those of the helpers that are shared conversions, to read. Each runs as a script of its own. */
  listing(helpers: readonly Helper['run'][]): string {
    return helpers.reduce((text, run) => text + (this.sources.get(run) ?? ''), '');
  }

  clear(): void {
    this.known.clear();
  }

  private compile(
    source: DescribedField,
    target: DescribedField,
    hint: string,
  ): SharedConversion | undefined {
    const lowered = lowerAlone(source, target);
    if (!lowered) return undefined;
    const [scope, body] = [new ModuleScope(), new Lines()];
    const expressions = new ExpressionPrinter(scope);
    const [name, input] = [scope.names.global(hint), expressions.declare(lowered.input)];
    body.block(js`return function ${name}(${input}, field)`, () =>
      new BlockPrinter(scope, body, expressions).block(optimiseBlock(lowered.block), (result) =>
        body.add(js`return ${expressions.print(result)};`),
      ),
    );

    const file = new Lines();
    file.add(comment(`${hint}: ${formOf(source)} -> ${formOf(target)}`));
    file.append(scope.preamble());
    file.append(body);
    const code = file.toString();
    file.add(sourceUrl(`fieldcast:///conversions/${hint}.js`));
    const run = instantiate({ source: file.toString(), helpers: [...scope.helpers.keys()] }) as Helper['run'];
    this.sources.set(run, `\n{\n${code}}\n`);
    return { helper: { name: hint, run, returns: 'opaque' }, takesNull: lowered.takesNull };
  }
}

export function formOf({ field, tags }: DescribedField): string {
  return [formatType(field.type), ...tags.map(formatTag)].join(' ');
}
