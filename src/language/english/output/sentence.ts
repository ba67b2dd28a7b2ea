import { counted, listOf } from '../../../core/index.js';
import { clausesOf, isJunction, type Question } from '../question.js';
import { keyOf, type Request } from '../request/request.js';
import { pluralOf } from '../vocabulary/stems.js';
import { eventsWording } from './paraphrase.js';
import { conditionWording, fieldsWording, measureWording } from './request-wording.js';

/** What a sentence needs of a result. */
export interface Findings {
  readonly total: number;
  readonly truth?: number;
  readonly columns: readonly { readonly name: string; readonly unit?: string }[];
  /** The first few, or all of a small summary. */
  readonly rows: readonly {
    readonly subject: { readonly label: string };
    readonly objects: readonly { readonly label: string }[];
    readonly degree: number;
    readonly times: readonly string[];
    readonly values: Readonly<Record<string, unknown>>;
    readonly bounds?: Readonly<Record<string, readonly [number, number]>>;
  }[];
  /** How many different subjects all the rows have. */
  readonly subjects: number;
  /** For "least", how many values have no event at all. */
  readonly absent?: number;
}

type Row = Findings['rows'][number];

const MOST_NAMED = 5;

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
const numeral = (value: number): string =>
  value.toLocaleString(
    'en-US',
    Math.abs(value) < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 2 },
  );
const labelOf = ({ subject, objects }: Row): string =>
  [subject, ...objects].map(({ label }) => label).join(' / ');

function named(labels: readonly string[], total: number): string {
  const some = [...new Set(labels)].slice(0, MOST_NAMED);
  return listOf(total > some.length ? [...some, `${numeral(total - some.length)} more`] : some, 'and');
}

/** The answer in one sentence. */
export function sentenceFor(question: Question, findings: Findings): string {
  const [first] = clausesOf(question.tree);
  const { request } = question;
  const noun = first!.predicate.vocabulary.noun;
  // The paraphrase has the other clauses.
  const events =
    first!.description && !isJunction(question.tree)
      ? eventsWording(first!, true).replaceAll('"', '')
      : `such ${pluralOf(noun)}`;
  if (findings.truth !== undefined) return truthSentence(request, findings, noun);
  if (request.measures.length > 0) return summarySentence(request, findings, events, noun);
  const { rows, total, subjects } = findings;
  const key = first!.description
    ? (request.target[0] ?? request.label)
    : first!.predicate.vocabulary.fields.find(({ place }) => place === 'subject');
  if (total === 0)
    return key && request.target.length > 0
      ? `No ${key.spoken} fits.`
      : first!.description
        ? `There are no ${events}.`
        : 'Nothing fits.';
  const isGraded = rows.some(({ degree }) => degree < 1);
  const amount = request.pick?.field && total === 1 ? `: ${valueText(request, findings, rows[0]!)}` : '';
  if (
    request.form === 'when' &&
    request.pick &&
    (total === 1 ||
      (!request.pick.count && !request.pick.field && request.pick.per.length === 0 && !isGraded))
  )
    return `It was ${rows[0]!.times.join(' and ')}${amount}.`;
  if (request.form === 'when')
    return `${capitalised(counted(total, 'time'))}: ${named(
      rows.flatMap(({ times }) => times),
      total,
    )}.`;
  if (!key)
    return amount
      ? `${labelOf(rows[0]!)}${rows[0]!.times.map((time) => `, ${time}`).join('')}${amount}.`
      : `${capitalised(counted(total, noun, pluralOf(noun)))}${isGraded ? ', some only partly' : ''}.`;
  const labels = rows
    .map(({ subject, degree }) => [subject.label, degree] as const)
    .filter(([label], index, all) => all.findIndex(([other]) => other === label) === index);
  return `${named(
    labels.map(([label, degree]) => (degree < 1 ? `${label} (${numeral(degree)})` : label)),
    subjects,
  )}${amount}.`;
}

function truthSentence(request: Request, findings: Findings, noun: string): string {
  const { truth = 0, rows, total } = findings;
  const word = truth === 1 ? 'Yes' : truth === 0 ? 'No' : `Partly (${numeral(truth)})`;
  const [row] = rows;
  if (request.claim)
    return `${word}: ${valueText(request, findings, row!)} against ${valueText(request, findings, row!, 1)}.`;
  if (!row) return `${word}.`;
  if (request.measures.length > 0)
    return `${word}: ${request.keys.length > 0 ? named(rows.map(labelOf), total) : valueText(request, findings, row)}.`;
  if (truth < 1) return row.times.length > 0 ? `${word}: the nearest was ${row.times[0]}.` : `${word}.`;
  return keyOf(request) || total > rows.length || rows.some(({ degree }) => degree < 1)
    ? `${word}.`
    : `${word}: ${counted(total, noun, pluralOf(noun))}.`;
}

function valueText({ measures, outer }: Request, { columns }: Findings, row: Row, index = 0): string {
  const { name, unit } = columns[index] ?? { name: '' };
  const [value] = [row.values[name]].flat();
  if (typeof value !== 'number') return 'not known';
  if ((outer ?? measures[index])?.aggregate === 'share') return `${numeral(Math.round(value * 1000) / 10)}%`;
  const bounds = row.bounds?.[name];
  if (bounds && bounds[0] !== bounds[1])
    return `about ${numeral(value)} (${numeral(bounds[0])} to ${numeral(bounds[1])})`;
  return !unit
    ? numeral(value)
    : /^[$€£]$/.test(unit)
      ? unit + numeral(value)
      : `${numeral(value)}${unit === '%' ? '' : ' '}${unit}`;
}

function summarySentence(request: Request, findings: Findings, events: string, noun: string): string {
  const { measures, outer, ranking, having, compared } = request;
  const { rows, total, absent } = findings;
  const [measure, keys, [row]] = [measures[0]!, outer?.keys ?? request.keys, rows];
  const value = (each: Row, index = 0): string => valueText(request, findings, each, index);
  const inner = fieldsWording(
    request.keys.filter((key) => !keys.includes(key)),
    outer?.aggregate === 'count' || outer?.aggregate === 'share',
  );
  const own = measureWording(measure, events).replaceAll('"', '');
  const what = !outer
    ? own
    : outer.aggregate === 'count' || outer.aggregate === 'share'
      ? `${outer.aggregate === 'count' ? 'number' : 'share'} of such ${inner}`
      : `${{ mean: 'average', min: 'lowest', max: 'highest' }[outer.aggregate as 'mean'] ?? 'median'} ${own} per ${inner}`;
  if (!row) return having.length > 0 ? `No ${fieldsWording(keys)} fits.` : `There are no ${events}.`;
  if (keys.length === 0) {
    if (compared && measures.length > 1)
      return `${capitalised(
        listOf(
          compared.map(
            (option, index) => `${value(row, index)} ${conditionWording(option).replaceAll('"', '')}`,
          ),
          'against',
        ),
      )}.`;
    if (measures.length > 1)
      return `${capitalised(
        listOf(
          measures.map(
            (each, index) =>
              `the ${measureWording(each, each.field ? '' : pluralOf(noun))} is ${value(row, index)}`,
          ),
          'and',
        ),
      )}.`;
    return `The ${what} is ${value(row)}.`;
  }
  const listed = `${named(
    rows.map((each) => `${labelOf(each)} (${value(each)})`),
    total,
  )}.`;
  if (ranking?.isByTime || (having.length > 0 && !ranking && !outer) || (ranking?.per.length ?? 0) > 0)
    return listed;
  if (ranking) {
    const isHigh = ranking.direction === 'high';
    const end =
      measure.aggregate === 'count' && !outer
        ? `${isHigh ? 'most' : 'fewest'} ${events}`
        : `${isHigh ? 'highest' : 'lowest'} ${what}`;
    const tied = rows.filter((each) => value(each) === value(row));
    const none = absent ? `, and ${counted(absent, 'other')} had none` : '';
    return `${named(tied.map(labelOf), ranking.count ? tied.length : total)} had the ${end}: ${value(row)}${none}.`;
  }
  const column = findings.columns[0]!.name;
  const sorted = rows
    .filter(({ values }) => typeof values[column] === 'number')
    .sort((a, b) => Number(a.values[column]) - Number(b.values[column]));
  if (total <= 3) return `The ${what}: ${listed}`;
  if (total > rows.length || sorted.length === 0) return `The ${what} is given for ${numeral(total)} groups.`;
  const [low, high] = [sorted[0]!, sorted.at(-1)!];
  return `The ${what} ranges from ${value(low)} (${labelOf(low)}) to ${value(high)} (${labelOf(high)}).`;
}
