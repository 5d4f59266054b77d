import type { Parts } from './parts';
import { isTrue, localName, unescapeText, WorkbookError } from './xml';

export interface Sheet {
  readonly name: string;
  readonly part: string;
  readonly isHidden: boolean;
}

/** Which day a serial means. `1900-calc` is LibreOffice's, which has no 29 February 1900. */
export type DateSystem = '1900' | '1900-calc' | '1904';

export interface Workbook {
  /** Those with cells: no charts, dialogs or macros. */
  readonly sheets: readonly Sheet[];
  readonly stylesPart: string | undefined;
  readonly stringsPart: string | undefined;
  readonly dateSystem: DateSystem;
  /** Whether its writer left the formulas for a spreadsheet program to calculate. */
  readonly awaitsCalculation: boolean;
}

/** Finds the workbook in a zip archive. Undefined if the archive holds something else. */
export async function readWorkbook(parts: Parts): Promise<Workbook | undefined> {
  const main = (await parts.relationships('')).find(({ kind }) => kind === 'officeDocument');
  const part = main?.part ?? 'xl/workbook.xml';
  if (!parts.has(part) || part.endsWith('.bin')) return undefined;
  const related = await parts.relationships(part);
  const partOf = (wanted: string) =>
    related.find(({ kind, part }) => kind === wanted && parts.has(part))?.part;

  const sheets: Sheet[] = [];
  const seen = { workbook: false, from1904: false, calc: false, awaitsCalculation: false };
  await parts.parse(part, {
    open(element, attributes) {
      if (element === 'workbook') seen.workbook = true;
      if (element === 'fileVersion') seen.calc = attributes.appName === 'Calc';
      if (element === 'workbookPr') seen.from1904 ||= isTrue(attributes.date1904);
      if (element === 'calcPr') seen.awaitsCalculation = isTrue(attributes.fullCalcOnLoad);
      if (element !== 'sheet') return;
      const name = unescapeText(attributes.name ?? '');
      const id = Object.entries(attributes).find(([key]) => localName(key) === 'id')?.[1];
      // Old macro modules are listed as sheets, with an empty id.
      if (id === '') return;
      const target = related.find((each) => each.id === id);
      if (!target) throw new WorkbookError(`it lacks the sheet ${JSON.stringify(name)}`);
      const isHidden = (attributes.state ?? 'visible') !== 'visible';
      if (target.kind === 'worksheet') sheets.push({ name, part: target.part, isHidden });
    },
  });
  if (!seen.workbook) return undefined;
  return {
    sheets,
    stylesPart: partOf('styles'),
    stringsPart: partOf('sharedStrings'),
    dateSystem: seen.from1904 ? '1904' : seen.calc ? '1900-calc' : '1900',
    awaitsCalculation: seen.awaitsCalculation,
  };
}
