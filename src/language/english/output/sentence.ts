import { counted, isNumeral, listOf } from '../../../core/index.js';
import { isPeriod } from '../../../plan/index.js';
import { isOnCalendar } from '../conditions/condition.js';
import { MONTHS } from '../keywords.js';
import { clausesOf, isJunction, type Question } from '../question.js';
import { keyOf, type Request } from '../request/request.js';
import type { FieldEntry } from '../vocabulary/fields.js';
import { subjectOf } from '../vocabulary/likely-fields.js';
import { pluralOf } from '../vocabulary/stems.js';
import type { Vocabulary } from '../vocabulary/vocabulary.js';
import { MOST_NAMED, named, numeral, percentage, verdict, type Findings } from './findings.js';
import { operationSentence } from './operation-sentence.js';
import { conditionsWording, conditionWording, measureWording } from './request-wording.js';

type Row = Findings['rows'][number];

const OUTER = { mean: 'average', median: 'median', min: 'lowest', max: 'highest' } as Record<string, string>;

function withUnit(value: number, unit = ''): string {
  if (unit === 'days' && value > 0 && value < 1)
    return value < 1 / 12 ? `${numeral(value * 1440)} minutes` : `${numeral(value * 24)} hours`;
  return /^[$€£]$/.test(unit)
    ? (value < 0 ? '-' : '') + unit + numeral(Math.abs(value)).replace(/\.\d$/, '$&0')
    : `${numeral(value)}${unit === '%' ? '' : ' '}${unit}`.trim();
}

/** "on 25 January 2015". Other times stay as the data has them. */
function whenText(time: string): string {
  const [, year, month, day, clock] = /^(\d{4})-(\d\d)-(\d\d)(?:T(\d\d:\d\d)[^/]*)?$/.exec(time) ?? [];
  return year
    ? `on ${Number(day)} ${MONTHS[Number(month) - 1]} ${year}${clock ? ` at ${clock}` : ''}`
    : `${time.includes('T') ? 'at' : 'in'} ${time}`;
}

const labelOf = ({ subject, objects }: Row): string =>
  [subject, ...objects].map(({ label }) => label).join(' / ');

const nounFor = ({ spoken }: FieldEntry): string => spoken.replace(/(?<=.) (?:id|name)$/, '');

/** The answer in one sentence. The paraphrase has the conditions, so it repeats only the time. */
export function sentenceFor(question: Question, findings: Findings): string {
  const text = new Sentence(question, findings).text();
  return findings.isWeighted && findings.total > 0
    ? text.replace(/\.$/, ', with partial matches weighted by their degree.')
    : text;
}

class Sentence {
  private readonly request: Request;
  private readonly vocabulary: Vocabulary;
  /** " in 2012" */
  private readonly when: string;
  private readonly isPhrase: boolean;

  constructor(
    { tree, request }: Question,
    private readonly findings: Findings,
  ) {
    const { predicate, description } = clausesOf(tree)[0]!;
    const times =
      isJunction(tree) || request.compared ? [] : (description?.conditions.filter(isOnCalendar) ?? []);
    [this.request, this.vocabulary, this.isPhrase] = [request, predicate.vocabulary, !description];
    this.when = times.length > 0 ? ` ${conditionsWording(times)}` : '';
  }

  text(): string {
    const { operation } = this.request;
    if (operation) return operationSentence(operation, this.vocabulary.noun, this.findings);
    if (this.findings.truth !== undefined) return `${this.truth(this.findings.truth)}.`;
    const keys = this.request.outer?.keys ?? this.request.keys;
    if (this.request.measures.length > 0 && keys.length === 0)
      return `${this.value().replace(/^about/, 'About')}.`;
    if (this.findings.total === 0) return `Nothing fits${this.when}.`;
    return `${this.request.measures.length > 0 ? this.groups(keys) : this.listing()}.`;
  }

  private events(count: number): string {
    return counted(count, this.vocabulary.noun, pluralOf(this.vocabulary.noun));
  }

  /** `noun` is what a count is of. */
  private amount(row: Row, index = 0, noun?: string): string {
    const { name, unit } = this.findings.columns[index] ?? { name: '' };
    const [value] = [row.values[name]].flat();
    if (typeof value !== 'number') return 'not known';
    if ((this.request.outer ?? this.request.measures[index])?.aggregate === 'share') return percentage(value);
    const text = withUnit(value, noun ? (value === 1 ? noun : pluralOf(noun)) : unit);
    const [surely, atMost] = row.bounds?.[name] ?? [];
    return surely === atMost ? text : `about ${text} (${numeral(surely!)} to ${numeral(atMost!)})`;
  }

  /** "total cost", "average number of orders per day" */
  private title(index = 0): string {
    const { measures, outer, keys } = this.request;
    const measure = measures[index]!;
    const inner = keys
      .filter((key) => !outer?.keys.includes(key))
      .map(nounFor)
      .join(' and ');
    if (outer && !OUTER[outer.aggregate])
      return `${outer.aggregate === 'count' ? 'number' : 'share'} of ${pluralOf(inner)}`;
    const own =
      measure.aggregate === 'share'
        ? 'share'
        : measure.aggregate === 'distinct'
          ? `number of ${pluralOf(nounFor(measure.field!))}`
          : measureWording(measure, measure.field ? '' : pluralOf(this.vocabulary.noun)).replace(
              / between $/,
              ' between them',
            );
    return outer ? `${OUTER[outer.aggregate]} ${own.replace(/^(?:total|sum of) /, '')} per ${inner}` : own;
  }

  private truth(truth: number): string {
    const {
      request,
      findings: { rows, total },
    } = this;
    const word = verdict(truth);
    const [row] = rows;
    if (!row) return word;
    if (request.claim) return `${word}: ${this.amount(row)} against ${this.amount(row, 1)}`;
    if (request.measures.length > 0)
      return `${word}: ${request.keys.length > 0 ? named(rows.map(labelOf), total) : this.amount(row)}`;
    if (truth < 1)
      return row.times.length > 0 && this.when ? `${word}: the nearest was ${whenText(row.times[0]!)}` : word;
    return keyOf(request) || total > rows.length || rows.some(({ degree }) => degree < 1)
      ? word
      : `${word}: ${this.events(total)}`;
  }

  private listing(): string {
    const {
      request: { pick, form, target, label },
      findings: { rows, total, subjects },
    } = this;
    const first = rows[0]!;
    const isGraded = rows.some(({ degree }) => degree < 1);
    const isOne = pick && !pick.count && pick.per.length === 0 && !isGraded;
    const amount = isOne && pick.field ? `: ${this.amount(first)}` : '';
    if (form === 'when') {
      const times = [...new Set(rows.flatMap((row) => row.times))].map(whenText);
      return total <= rows.length && times.length === 1
        ? `It was ${times[0]}${amount}`
        : `${counted(total, 'time')}: ${named(times, total > rows.length ? total : times.length)}`;
    }
    if (isOne && total === 1 && target.length === 0)
      return `${[labelOf(first), ...first.times.map(whenText)].join(', ')}${amount}`;
    if (!(this.isPhrase ? subjectOf(this.vocabulary) : (target[0] ?? label)))
      return `${this.events(total)}${this.when}${isGraded ? ', some only partly' : ''}${amount}`;
    // Rows come best first.
    const degrees = new Map(rows.toReversed().map(({ subject, degree }) => [subject.label, degree]));
    const labels = [...new Set(rows.map(({ subject }) => subject.label))];
    return (
      (label && !pick && total > MOST_NAMED ? `${this.events(total)}${this.when}: ` : '') +
      named(
        labels.map((each) => (degrees.get(each)! < 1 ? `${each} (${numeral(degrees.get(each)!)})` : each)),
        subjects,
      ) +
      amount
    );
  }

  private value(): string {
    const { measures, outer, keys, compared } = this.request;
    const row = this.findings.rows[0]!;
    if (compared && measures.length > 1)
      return listOf(
        compared.map(
          (option, index) => `${this.amount(row, index)} ${conditionWording(option).replaceAll('"', '')}`,
        ),
        'against',
      );
    const { aggregate, field } = outer ? { ...outer, field: keys.at(-1) } : measures[0]!;
    if ((outer || measures.length === 1) && (aggregate === 'count' || aggregate === 'distinct'))
      return this.amount(row, 0, field ? nounFor(field) : this.vocabulary.noun) + this.when;
    const parts = (outer ? [outer] : measures).map(
      (_, index) => `${this.title(index)}${index === 0 ? this.when : ''} is ${this.amount(row, index)}`,
    );
    return `The ${listOf(parts, 'and the')}`;
  }

  private groups(keys: readonly FieldEntry[]): string {
    const {
      request: { ranking, having, outer },
      findings: { rows, total, columns },
    } = this;
    const listed = named(
      rows.map((row) => `${labelOf(row)} (${this.amount(row).replace(/ \([^()]* to [^()]*\)$/, '')})`),
      total,
    );
    if (ranking && !ranking.count && !ranking.isByTime && ranking.per.length === 0) return this.leaders(keys);
    if (ranking || (having.length > 0 && !outer)) return listed;
    const valueOf = ({ values }: Row): unknown => values[columns[0]!.name];
    const sorted = rows
      .filter((row) => typeof valueOf(row) === 'number' && !labelOf(row).includes('(none)'))
      .sort((a, b) => Number(valueOf(a)) - Number(valueOf(b)));
    const what = `The ${this.title()}${this.when}`;
    if (total <= 3) return `${what}: ${listed}`;
    if (total > rows.length || sorted.length === 0) return `${what} is given for ${counted(total, 'group')}`;
    // "2,201 for 5" is hard to read.
    const key = (label: string): string =>
      keys.length === 1 && isNumeral(label) && !isPeriod(keys[0]!.part)
        ? `${keys[0]!.spoken.replace(/ of the \w+$/, '')} ${label}`
        : label;
    const [low, high] = [sorted[0]!, sorted.at(-1)!].map(
      (row) => `${this.amount(row)} for ${key(labelOf(row))}`,
    );
    return `${what} ranges from ${low} to ${high}`;
  }

  private leaders([key]: readonly FieldEntry[]): string {
    const {
      request: { ranking, measures, outer },
      findings: { rows, total, absent },
      vocabulary,
    } = this;
    const isHigh = ranking!.direction === 'high';
    const isCount = measures[0]!.aggregate === 'count' && !outer;
    const end = isCount
      ? `${isHigh ? 'most' : 'fewest'} ${pluralOf(vocabulary.noun)}`
      : `${isHigh ? 'highest' : 'lowest'} ${this.title().replace(/^(?:max|min)imum /, '')}`;
    const verb = (isCount && key!.place === 'subject' && vocabulary.pastVerb) || 'had';
    const none = absent ? `, and ${counted(absent, 'other')} had none` : '';
    return `${named(rows.map(labelOf), total)} ${verb} the ${end}${this.when}: ${this.amount(rows[0]!)}${none}`;
  }
}
