import { labelOf } from '../causes/labels';
import type { Comparison, ComparisonReport, DifferenceGroup } from '../result';
import { lines, type Markup, markup } from './markup';
import { groupLines } from './terminal';
import { describeCriteria, describeRecords, describeVerdict, formatCount, pairName } from './wording';

interface TestCase {
  readonly name: string;
  readonly fault?: 'failure' | 'error';
  readonly message?: string;
  readonly text: readonly string[];
}

function caseOf(name: string, groups: readonly DifferenceGroup[]): TestCase {
  const open = groups.filter(({ accepted }) => !accepted);
  const message = open.map((group) => `${labelOf(group)} (${formatCount(group.count)})`).join('; ');
  return {
    name,
    fault: open.length > 0 ? 'failure' : undefined,
    message,
    text: groups.flatMap((group) => groupLines(group)),
  };
}

/** One case for the records as a whole, and one for each field. */
function casesOf(comparison: Comparison): TestCase[] {
  const { status, groups, fields, records } = comparison;
  const groupsOf = (wanted?: string) => groups.filter(({ field }) => field === wanted);
  const own = caseOf('records', groupsOf());
  const whole = { ...own, text: [describeCriteria(comparison), describeRecords(comparison), ...own.text] };
  const message = describeVerdict(comparison);
  // A field has not passed unless the comparison ran to its end over some records.
  const proven = status !== 'error' && records.compared > 0 ? fields : [];
  const names = new Set([...proven, ...groups.flatMap(({ field }) => field ?? [])]);
  return [
    status === 'error' || status === 'empty'
      ? { ...whole, fault: status === 'error' ? 'error' : 'failure', message }
      : whole,
    ...[...names].map((name) => caseOf(`field ${name}`, groupsOf(name))),
  ];
}

function totals(cases: readonly TestCase[], seconds: number): Markup {
  const count = (wanted: string) => cases.filter(({ fault }) => fault === wanted).length;
  return markup`tests="${cases.length}" failures="${count('failure')}" errors="${count('error')}" time="${seconds.toFixed(3)}"`;
}

function printCase({ name, fault, message, text }: TestCase, suite: string): Markup {
  const body = fault
    ? markup`<${fault} message="${message}">${lines(text)}</${fault}>`
    : text.length > 0 && markup`<system-out>${lines(text)}</system-out>`;
  return markup`    <testcase classname="${suite}" name="${name}">${body}</testcase>\n`;
}

export function formatJunit({ comparisons }: ComparisonReport): string {
  const suites = comparisons.map((comparison) => ({
    name: `${pairName(comparison)}: ${comparison.input}`,
    cases: casesOf(comparison),
    seconds: comparison.seconds,
  }));
  return formatSuites('fieldcast-harness compare', suites);
}

export function formatSuites(
  title: string,
  suites: readonly { name: string; cases: TestCase[]; seconds: number }[],
): string {
  const printed = suites.map(
    ({ name, cases, seconds }) =>
      markup`  <testsuite name="${name}" ${totals(cases, seconds)}>\n${cases.map((one) => printCase(one, name))}  </testsuite>\n`,
  );
  const all = totals(
    suites.flatMap(({ cases }) => cases),
    suites.reduce((sum, { seconds }) => sum + seconds, 0),
  );
  return markup`<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="${title}" ${all}>\n${printed}</testsuites>\n`
    .text;
}
