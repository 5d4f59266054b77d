import { resolve } from 'node:path';
import type { SourceIndex } from '../files/source-index';
import type { JavaType, TypeReference, Unit } from '../parse/declarations';
import { parseUnit } from '../parse/parse-unit';

/** Finds types by name, and parses a file only when a name leads to it. */
export class ClassPath {
  private readonly units = new Map<string, Unit>();
  private readonly packages = new Map<string, Unit | undefined>();
  private readonly byName = new Map<string, JavaType[]>();

  constructor(private readonly index: SourceIndex) {}

  all(): JavaType[] {
    return this.index.files.flatMap((path) => this.unit(path).types);
  }

  simpleNames(): string[] {
    return this.index.names();
  }

  /** The type of that full name, or else the types whose names end so. */
  endingIn(name: string): JavaType[] {
    const found = this.index
      .mayDeclare(name.slice(name.lastIndexOf('.') + 1))
      .flatMap((path) => this.unit(path).types)
      .filter((type) => `.${type.name}`.endsWith(`.${name}`));
    const exact = found.find((type) => type.name === name);
    return exact ? [exact] : [...new Map(found.map((type) => [type.name, type])).values()];
  }

  /** The types that extend or implement something of its simple name. */
  mayExtend(type: JavaType): JavaType[] {
    const units = new Set([
      type.unit,
      ...this.index.mayExtend(type.simpleName).map((path) => this.unit(path)),
    ]);
    const mentions = ({ name }: TypeReference) => `.${name}`.endsWith(`.${type.simpleName}`);
    return [...units]
      .flatMap((unit) => unit.types)
      .filter(({ parents, interfaces }) => parents.some(mentions) || interfaces.some(mentions));
  }

  /** The declarations of a top-level type: more than one is a clash. */
  topLevel(packageName: string, simpleName: string): JavaType[] {
    const key = `${packageName} ${simpleName}`;
    let found = this.byName.get(key);
    if (!found) {
      found = this.unitsOf(packageName, simpleName)
        .flatMap((unit) => unit.types)
        .filter((type) => !type.outer && type.simpleName === simpleName);
      this.byName.set(key, found);
    }
    return found;
  }

  packageInfo(packageName: string): Unit | undefined {
    if (!this.packages.has(packageName)) {
      this.packages.set(packageName, this.unitsOf(packageName, 'package-info')[0]);
    }
    return this.packages.get(packageName);
  }

  private unitsOf(packageName: string, simpleName: string): Unit[] {
    const parse = (paths: string[]) =>
      paths.map((path) => this.unit(path)).filter((unit) => unit.packageName === packageName);
    const indexed = parse(this.index.mayDeclare(simpleName, packageName));
    if (indexed.length > 0) return indexed;
    return parse(this.index.beside(simpleName, packageName, (path) => this.unit(path).packageName));
  }

  private unit(path: string): Unit {
    const key = resolve(path);
    let unit = this.units.get(key);
    if (!unit) this.units.set(key, (unit = parseUnit(path, this.index.read(path))));
    return unit;
  }
}
