import { counted, listOf } from '../../core/index.js';
import type { ExplainedFact, ExplainedStep, Explanation, Why } from '../../plan/index.js';
import { oneLine } from './terminal.js';

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

export function explanationLines({
  predicate,
  patterns,
  plan,
  sparql = [],
  rowsFetched,
  countedBy,
}: Explanation): string[] {
  return [
    `${predicate ?? 'The statement'} expands to`,
    ...indented(patterns),
    ...sparql.flatMap((query) => ['asks the endpoint', ...indented(query.split('\n'))]),
    ...(rowsFetched === undefined
      ? []
      : [`fetches ${counted(rowsFetched, 'row')}: ${workOfStore(countedBy)}`]),
    'and runs as',
    ...indented(planLines(plan)),
  ].map(oneLine);
}

function planLines(steps: readonly ExplainedStep[]): string[] {
  return steps.flatMap(({ condition, scan, column, estimate, branches = [] }, index) => [
    `${index + 1}. ${condition}${scan ? `, from the time index for ${scan}` : ''}${column ? ', as a column' : ''}  (about ${estimate})`,
    ...indented(
      indented(branches.flatMap((branch, number) => [...(number > 0 ? ['or'] : []), ...planLines(branch)])),
    ),
  ]);
}

export function whyLines({ facts, conditions }: Why): string[] {
  return indented([
    ...facts.flatMap(factLines),
    ...conditions.map(({ condition, degree }) => oneLine(`${condition}: ${degree}`)),
  ]);
}

function factLines({
  subject,
  predicate,
  object,
  degree,
  times,
  rule,
  premises = [],
  conditions = [],
  abridged,
}: ExplainedFact): string[] {
  const notes = [
    degree < 1 ? `: ${degree}` : '',
    times ? ` in ${times.join(', ')}` : '',
    rule ? `, by ${rule}${abridged ? ' …' : ''}` : '',
  ];
  return [
    oneLine(`${subject.label} ${predicate.label} ${object.label}${notes.join('')}`),
    ...whyLines({ facts: premises, conditions }),
  ];
}

const workOfStore = (countedBy: Explanation['countedBy']): string =>
  countedBy
    ? `the endpoint counts the events${countedBy.length > 0 ? ` by ${listOf(countedBy, 'and')}` : ''}`
    : 'the endpoint lists the matches, and LORI does the rest';
