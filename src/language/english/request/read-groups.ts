import { DAY } from '../../../core/index.js';
import type { Condition } from '../conditions/condition.js';
import type { TokenList } from '../conditions/token-list.js';
import type { Extent } from '../lexicon.js';
import { is, isPlural, misfit, PENALTY, type Token } from '../tokens/token.js';
import {
  isIntensive,
  isMoney,
  isNumeric,
  kindOf,
  unitOf,
  valuesOf,
  type FieldEntry,
} from '../vocabulary/fields.js';
import { partNamed } from '../vocabulary/likely-fields.js';
import type { Vocabulary } from '../vocabulary/vocabulary.js';
import type { Asking } from './asking.js';
import { Quantity } from './quantity.js';
import type { Group, Outline } from './read-outline.js';

/** For "over time": the period for data that spans at most so many days. */
const PERIODS = { hour: 2, day: 92, month: 3 * 366, year: 60 * 366, decade: Infinity };

const by = (field: FieldEntry): Group => ({ field, word: 'by' });

/** Its lowest, median, average and highest value. */
function spreadOf(quantity: Quantity): Quantity[] {
  const end = (direction: 'low' | 'high', text: string): Quantity =>
    quantity.with({ rank: { ...quantity.token, kind: 'extreme', field: undefined, direction, text } });
  const middles = (['median', 'mean'] as const).map((word) => quantity.with({ words: [word] }));
  return [end('low', 'minimum'), ...middles, end('high', 'maximum')].map((each, index) =>
    Object.assign(each, { lead: index > 0 ? 'and' : undefined }),
  );
}

/** The fields to group by, and those that are asked for. */
export function groupsOf(
  list: TokenList,
  outline: Outline,
  extent: () => Extent | undefined,
): Pick<Asking, 'groups' | 'target'> {
  const { vocabulary } = list;
  const { quantities, edge } = outline;
  const window = windowOf(list.conditions);
  const isOneDay = window !== undefined && window[0].length >= 10 && window[0] === window[1];
  // The busiest hour is one of the day's, unless the question is about a single day.
  const meant = (field: FieldEntry): FieldEntry =>
    (field.part === 'hour' && !isOneDay && partNamed(vocabulary, 'hourOfDay')) || field;
  // "Years with at least one month of losses" need no summary by month.
  const isIdle = ({ word }: Group): boolean =>
    word === 'within' &&
    quantities.length > 0 &&
    quantities.every((each) => each.field?.part && !each.rank && !each.comparison && !each.average);
  // In "per month, by order date", the date only says which months.
  const isDating = ({ field }: Group, index: number): boolean =>
    field.part === 'day' &&
    list.tokens.some((token) => token.field === field && token.text === 'date') &&
    outline.groups.slice(0, index).some((each) => each.field.part);
  const groups = outline.groups
    .filter((group, index) => !isIdle(group) && !isDating(group, index))
    .map((group) => (group.word === 'within' ? group : { ...group, field: meant(group.field) }));
  const isWorkedOut = quantities.length > 0 && !quantities.some(({ comparison }) => comparison);
  let target = outline.targets.flatMap(({ field }) => (!field ? [] : isWorkedOut ? meant(field) : field));
  // "The price on the last day" only says which events.
  if (edge && target[0]?.part && isWorkedOut) target = [];
  if (outline.targets.some(({ saidAs }) => saidAs === 'owner')) list.cost += PENALTY.keyword;

  // "The rate per mile" is a ratio.
  const ratio = groups.find(
    ({ word, field }) => word === 'per' && kindOf(field) === 'number' && (unitOf(field) ?? isMoney(field)),
  );
  if (ratio && quantities.some(({ field }) => field)) misfit(list.find('per')!, 'LORI works out no ratios');
  const [trend, breakdown] = [outline.mark('overTime'), outline.mark('breakdown')];
  if (trend && !groups.some(({ field }) => field.part) && !quantities.some(({ period }) => period))
    groups.push(by(periodFor(window ?? extent(), vocabulary) ?? misfit(trend, 'these events have no time')));
  // "Break down the days by weather" counts them.
  const isCountedBy = breakdown && groups.length > 0 && target.length === 1 && isPlural(outline.targets[0]!);
  if (breakdown && !isCountedBy) groups.push(...target.splice(0).map(by));
  // "the distribution of ratings"
  if (breakdown && groups.length === 0) {
    const only = quantities.length === 1 && quantities[0]!.words.length === 0 ? quantities.pop() : undefined;
    const field = only?.field ?? misfit(breakdown, 'it does not say by what');
    // A group for each of thousands of amounts shows nothing.
    if (kindOf(field) === 'number' && valuesOf(field).few.length === 0) quantities.push(...spreadOf(only!));
    else groups.push(by(field));
  }
  // "customers per month"
  const [counted] = outline.targets;
  const isPer =
    groups.length > 0 &&
    groups.every(({ field, word }) => word === 'per' || (field.part && word !== 'within'));
  if (
    (isPer || isCountedBy) &&
    quantities.length === 0 &&
    !outline.opener &&
    !edge &&
    target.length === 1 &&
    kindOf(target[0]!) !== 'flag' &&
    isPlural(counted!)
  ) {
    quantities.push(Object.assign(new Quantity(counted!), { words: ['distinct'], thing: counted }));
    target = [];
  }
  const [first] = quantities;
  // "cost per order"
  if (
    outline.mark('per') &&
    first?.field &&
    isNumeric(first.field) &&
    !first.average &&
    (!first.rank || target.length > 0)
  )
    first.words.push('mean');
  // "Average monthly humidity" is by month, and "average daily humidity" is its average.
  for (const { period, field, rank, average } of quantities)
    if (
      period &&
      average &&
      !rank &&
      field &&
      isIntensive(field) &&
      period.name !== 'day' &&
      period.name !== 'hour'
    )
      groups.push(by(period));
  for (const mark of outline.marks) if (!hasUse(mark, list, outline, groups.length > 0)) misfit(mark);
  if (groups.some(({ field }) => field.type === 'number' && !field.part)) list.cost += PENALTY.keyword;
  return { groups, target };
}

function hasUse(mark: Token, list: TokenList, outline: Outline, isGrouped: boolean): boolean {
  if (mark.kind === 'change') return isGrouped;
  if (mark.kind === 'sort')
    return isGrouped || outline.quantities.length > 0 || outline.targets.some(({ field }) => field);
  if (mark.kind !== 'how') return true;
  // "how long", "how did it change", "how does A compare with B"
  const hasAlternatives = list.conditions.some(
    (each) => each.kind === 'either' || (each.kind === 'oneOf' && each.values.length > 1),
  );
  return (
    list.beside(mark, 1)?.saidAs === 'verb' ||
    hasAlternatives ||
    outline.marks.some((each) => is(each, 'change', 'compare', 'breakdown', 'overTime'))
  );
}

function windowOf(conditions: readonly Condition[]): Extent | undefined {
  const [from, to = from] = conditions
    .flatMap((condition) => (condition.kind === 'time' && !condition.field ? condition.time.calls : []))
    .filter(({ name }) => name === 'during')
    .flatMap(({ args }) => args.flatMap((each) => (each.kind === 'text' ? each.text : [])));
  return from === undefined ? undefined : [from, to!];
}

function periodFor([first, last]: Extent = ['2000', '2000'], vocabulary: Vocabulary): FieldEntry | undefined {
  const end = last + '-12-28'.slice(Math.min(last.length, 10) - 4);
  const days = (Date.parse(end.slice(0, 10)) - Date.parse(first.slice(0, 10))) / 1000 / DAY;
  return partNamed(vocabulary, Object.entries(PERIODS).find(([, most]) => days <= most)?.[0] ?? 'year');
}

/** The field that tells alternatives apart, if one does: the year, for 2012 and 2013. */
export function comparedKey(options: readonly Condition[], vocabulary: Vocabulary): FieldEntry | undefined {
  const [key, other] = new Set(
    options.map((option) => (option.kind === 'oneOf' ? option.field : partNamed(vocabulary, partOf(option)))),
  );
  return options.length > 0 &&
    other === undefined &&
    options.every((option) => option.kind === 'oneOf' || partOf(option))
    ? key
    : undefined;
}

/** The part of time of which a condition names one value. */
function partOf(condition: Condition): string | undefined {
  if (condition.kind === 'recurring') {
    const [part, other] = condition.time.parts;
    return part!.values.length === 1 && !other ? part!.field : undefined;
  }
  const [from = '', to] = windowOf([condition]) ?? [];
  const [, year, month] = /^(\d{4})-(01|04|07|10)$/.exec(from) ?? [];
  if (year && to === `${year}-${String(Number(month) + 2).padStart(2, '0')}`) return 'quarter';
  if (/^\d{3}0$/.test(from) && to === `${from.slice(0, 3)}9`) return 'decade';
  return from === to ? { 4: 'year', 7: 'month', 10: 'day' }[from.length] : undefined;
}
