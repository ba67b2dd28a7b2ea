import type { Extent } from '../lexicon.js';
import { is, misfit } from '../tokens/token.js';
import { isIntensive, isNumeric, kindOf, type FieldEntry } from '../vocabulary/fields.js';
import type { Vocabulary } from '../vocabulary/vocabulary.js';
import type { Condition } from './condition.js';
import type { Outline } from './read-outline.js';
import type { TokenList } from './token-list.js';

export type Group = Outline['groups'][number];

const DAY = 86_400_000;
/** For "over time": the period for data that spans at most so many days. */
const PERIODS = [['hour', 2], ['day', 92], ['month', 3 * 366], ['year', 60 * 366], ['decade', Infinity]] as const;

const partNamed = ({ parts }: Vocabulary, name: string | undefined): FieldEntry | undefined => parts.find((part) => part.name === name);

/** The fields to group by, and those that are asked for. */
export function groupsOf(list: TokenList, outline: Outline, extent: () => Extent | undefined): [Group[], FieldEntry[]] {
  const { vocabulary } = list;
  const window = windowOf(list.conditions);
  // The busiest hour is one of the day's, unless the question is about a single day.
  const meant = (field: FieldEntry): FieldEntry =>
    field.part === 'hour' && !(window && window[0].length >= 10 && window[0] === window[1]) ? (partNamed(vocabulary, 'hourOfDay') ?? field) : field;
  const isCounted = outline.said.some(({ comparison }) => comparison) || outline.said.length === 0;
  const groups = outline.groups.map((group) => ({ ...group, field: group.word === 'within' ? group.field : meant(group.field) }));
  const targets = outline.targets.filter(({ field }) => field);
  for (const token of targets) if (token.saidAs === 'owner' && is(list.beside(token, -1), 'which', 'top', 'number')) list.cost += 1;
  let target = targets.map(({ field }) => (isCounted ? field! : meant(field!)));
  // "on the last day" only says which events.
  if (outline.edge && target[0]?.part && outline.said.length > 0 && !outline.said.some(({ comparison }) => comparison)) target = [];

  for (const mark of outline.marks) {
    const has = (...kinds: (typeof mark.kind)[]): boolean => outline.marks.some((each) => is(each, ...kinds));
    const [only, other] = outline.said;
    if (mark.kind === 'overTime' && !groups.some(({ field }) => field.part) && !outline.said.some(({ period }) => period))
      groups.push({ field: periodFor(window ?? extent(), vocabulary) ?? misfit(mark, 'these events have no time'), word: 'by' });
    else if (mark.kind === 'breakdown' && groups.length === 0) {
      const field = target.shift() ?? (only && !other && only.words.length === 0 ? outline.said.pop()!.thing?.field : undefined);
      groups.push({ field: field ?? misfit(mark, 'it does not say by what'), word: 'by' });
    } else if (mark.kind === 'breakdown' && target.length > 0) groups.push(...target.splice(0).map((field) => ({ field, word: 'by' }) as const));
    else if (mark.kind === 'change' && !has('overTime') && groups.length === 0) misfit(mark);
    else if (mark.kind === 'how' && !has('change', 'compare', 'breakdown', 'overTime') && !list.tokens.some(({ condition }) => condition?.kind === 'either' || condition?.kind === 'oneOf' && condition.values.length > 1) && list.beside(mark, 1)?.saidAs !== 'verb') misfit(mark);
    else if (mark.kind === 'sort' && outline.said.length === 0 && target.length === 0 && groups.length === 0) misfit(mark);
    else if ((mark.kind === 'per' || mark.kind === 'onAverage') && only?.thing?.field && isNumeric(only.thing.field) && mark.kind === 'per' && !only.words.includes('median') && !only.words.includes('mean') && !only.rank) only.words.push('mean');
  }
  // "monthly average humidity" is by month, and "average daily humidity" is its average.
  for (const said of outline.said) {
    const field = said.thing?.field;
    if (said.period && field && isNumeric(field) && isIntensive(field) && !said.words.includes('sum') && said.period.name !== 'day' && said.period.name !== 'hour' && !said.rank)
      groups.push({ field: said.period, word: 'by' });
  }
  for (const { field } of groups) if (field.name === 'gap' || (kindOf(field) === 'number' && field.type === 'number' && !field.part)) list.cost += 1;
  return [groups, target];
}

function windowOf(conditions: readonly Condition[]): Extent | undefined {
  const [from, to = from] = conditions
    .flatMap((condition) => (condition.kind === 'time' && !condition.field ? condition.time.calls : []))
    .filter(({ name }) => name === 'during')
    .flatMap(({ args }) => args.flatMap((each) => (each.kind === 'text' ? each.text : [])));
  return from === undefined ? undefined : [from, to!];
}

function periodFor(extent: Extent | undefined, vocabulary: Vocabulary): FieldEntry | undefined {
  const [first, last] = extent ?? ['2000', '2000'];
  const end = last.length <= 4 ? `${last}-12-31` : last.length <= 7 ? `${last}-28` : last;
  const days = (Date.parse(end.slice(0, 10)) - Date.parse(first.slice(0, 10))) / DAY;
  return partNamed(vocabulary, PERIODS.find(([, most]) => !(days > most))![0]);
}

/** The field that tells alternatives apart, if one does: the year, for 2012 and 2013. */
export function comparedKey(options: readonly Condition[], vocabulary: Vocabulary): FieldEntry | undefined {
  const keys = new Set(
    options.map((option) => {
      if (option.kind === 'oneOf') return option.field;
      if (option.kind === 'recurring') {
        const [part, other] = option.time.parts;
        return part!.values.length === 1 && !other ? partNamed(vocabulary, part!.field) : undefined;
      }
      const [from = '', to] = (option.kind === 'time' && windowOf([option])) || [];
      const isQuarter = /-(?:01|04|07|10)$/.test(from) && from.length === 7 && to === from.slice(0, 5) + String(Number(from.slice(5)) + 2).padStart(2, '0');
      const isDecade = /^\d{3}0$/.test(from) && to === `${from.slice(0, 3)}9`;
      return partNamed(vocabulary, isQuarter ? 'quarter' : isDecade ? 'decade' : from === to ? { 4: 'year', 7: 'month', 10: 'day' }[from.length] : undefined);
    }),
  );
  return keys.size === 1 ? [...keys][0] : undefined;
}
