import { GAP_FIELD } from '../tokens/read-fields.js';
import { is, misfit, type Comparison, type Meaning, type Token } from '../tokens/token.js';
import { isNumeric, kindOf, says, type FieldEntry } from '../vocabulary/fields.js';
import type { TokenList } from './token-list.js';

/** Something to work out, as it was said: "the highest average daily cost". */
export interface Said {
  readonly token: Token;
  rank?: Token;
  readonly words: Meaning['kind'][];
  period?: FieldEntry;
  /** A field, the events, or "times". */
  thing?: Token;
  comparison?: Comparison;
  /** Whether it follows "by", or "and". */
  lead?: 'by' | 'and';
}

/** The parts of a clause other than its conditions. */
export interface Outline {
  opener?: Token;
  /** The fields that are asked for, or the events. */
  readonly targets: Token[];
  count?: Token;
  readonly said: Said[];
  readonly groups: { readonly field: FieldEntry; readonly word: 'by' | 'per' | 'each' | 'within' }[];
  /** "first" or "last" */
  edge?: Token;
  /** Words that only colour the rest: "on average", "over time", "sorted". */
  readonly marks: Token[];
  /** "a county", "the same airport" */
  readonly anyOf: Token[];
  /** Fields that are mentioned with nothing asked of them. */
  readonly strays: Token[];
}

const RANKS = ['most', 'extreme', 'top', 'frequent', 'more'] as const;
const AGGREGATES = [
  'sum',
  'mean',
  'median',
  'count',
  'often',
  'howMuch',
  'distinct',
  'share',
  'rate',
] as const;
const MARKS = [
  'onAverage',
  'overTime',
  'change',
  'sort',
  'order',
  'compare',
  'breakdown',
  'how',
  'than',
] as const;
const UNSTRESSED = [
  'condition',
  'modifier',
  'preposition',
  'auxiliary',
  'light',
  'verb',
  'word',
  'any',
  'same',
  'anyOther',
  'their',
  'again',
  'earlier',
  'but',
] as const;

export function readOutline(list: TokenList): Outline {
  const outline: Outline = { targets: [], said: [], groups: [], marks: [], anyOf: [], strays: [] };
  const rest = list.tokens.filter((token) => !is(token, ...UNSTRESSED) && !isSpare(list, token));
  const take = (...kinds: Meaning['kind'][]): Token | undefined =>
    is(rest[0], ...kinds) ? rest.shift() : undefined;
  const isNextTo = (one: Token | undefined, other: Token): boolean =>
    one !== undefined && list.beside(one, 1, 'condition', 'word') === other;
  const hasFieldTarget = (): boolean => outline.targets.some(({ field }) => field);

  function measure(token: Token, lead?: Said['lead']): void {
    const said: Said = { token, words: [], lead, comparison: take('having')?.comparison };
    outline.said.push(said);
    said.rank = take(...RANKS);
    // "the most borrowed titles"
    if (is(said.rank, 'most') && is(list.beside(said.rank!, 1), 'verb', 'light'))
      said.rank = { ...said.rank!, kind: 'frequent' };
    if (said.rank) outline.count ??= take('number');
    // "the top 5 most expensive"
    if (is(said.rank, 'top')) said.rank = take('extreme', 'most', 'frequent') ?? said.rank;
    let last = list.tokens.find(({ start }) => start === said.rank?.start);
    for (let word; (word = take(...AGGREGATES, 'periodic')); last = word)
      if (word.field) said.period = word.field;
      else said.words.push(word.kind);
    const [thing] = rest;
    if (!is(thing, 'field', 'events', 'times') || is(list.beside(thing!, -1), 'any', 'same')) return;
    const isAmount = thing!.kind === 'field' && isNumeric(thing!.field!);
    const isRankAlone = said.words.length === 0 && said.rank;
    const isTarget = is(said.rank, 'top', 'frequent')
      ? !isAmount || said.rank!.kind === 'frequent' || outline.count
      : thing!.kind === 'field' && !isAmount && is(said.rank, 'extreme');
    if (isRankAlone && isTarget && !hasFieldTarget() && thing!.kind !== 'times')
      return void outline.targets.push(rest.shift()!);
    // "How many animals" is no count of events, if animals are not the events.
    if (last && is(list.beside(last, 1, 'condition'), 'word') && !isNextTo(last, thing!))
      misfit(list.beside(last, 1, 'condition')!, 'no field counts that');
    if (said.words.at(-1) !== 'often' || thing!.kind !== 'field') said.thing = rest.shift();
  }

  function group(token: Token): void {
    const isForMeasure =
      token.kind === 'by' &&
      (is(rest[0], ...AGGREGATES, ...RANKS, 'periodic') ||
        ((is(rest[0], 'events') || (is(rest[0], 'field') && isNumeric(rest[0]!.field!))) &&
          (outline.said.length > 0
            ? outline.said.every(({ rank, thing, comparison }) => comparison || (rank && !thing?.field))
            : hasFieldTarget() || outline.marks.some(({ kind }) => kind === 'sort'))));
    if (isForMeasure) return measure(rest[0]!, 'by');
    if (token.kind !== 'by' && take('events')) return void outline.marks.push({ ...token, kind: 'per' });
    take('each', 'distinct');
    do {
      const { field } = take('field') ?? misfit(token);
      outline.groups.push({ field: field!, word: token.kind as 'by' });
    } while (is(rest[0], 'and', 'comma') && is(rest[1], 'field') && rest.shift());
  }

  let lead: Said['lead'];
  for (let token = rest[0]; token; token = rest[0]) {
    const previous = list.beside(token, -1, 'condition', 'word');
    const isAsked =
      is(previous, 'which', 'number') && (previous!.kind === 'number' || previous!.end === token.start);
    const isJoined = lead === 'and';
    lead = undefined;
    if (
      is(token, 'having', ...RANKS, ...AGGREGATES) ||
      (token.kind === 'field' && (token.field === GAP_FIELD || (isNumeric(token.field!) && !isAsked)))
    ) {
      if (
        token.kind === 'field' &&
        !isJoined &&
        outline.said.some(
          ({ thing }) => thing?.field && (token.saidAs === 'verb' || thing.field === token.field),
        )
      )
        outline.strays.push(rest.shift()!);
      else measure(token, isJoined ? 'and' : undefined);
      if (rest[0] === token) misfit(token);
      continue;
    }
    rest.shift();
    if (is(token, 'which', 'when')) {
      if (token.kind === 'when' || !outline.opener) outline.opener = token;
    } else if (is(token, 'and', 'comma')) lead = 'and';
    else if (is(token, 'by', 'per', 'each')) group(token);
    else if (is(token, 'periodic')) outline.groups.push({ field: token.field!, word: 'by' });
    else if (is(token, ...MARKS)) outline.marks.push(token);
    else if (is(token, 'first', 'last') && !outline.edge) outline.edge = token;
    else if (
      token.kind === 'number' &&
      !outline.count &&
      Number.isInteger(token.number) &&
      token.number! > 0 &&
      !/^(?:1[5-9]|20)\d\d$/.test(token.text)
    )
      outline.count = token;
    else if (token.kind === 'events') {
      if (isJoined && outline.said.length > 0 && previous!.kind === 'and')
        outline.said.push({ token, words: ['count'], thing: token, lead: 'and' });
      else if (
        outline.targets.length === 0 &&
        (outline.said.length === 0 || isRankedBy(list, outline, token))
      )
        outline.targets.push(token);
    } else if (token.kind !== 'field') misfit(token);
    else if (
      token.saidAs &&
      token.saidAs !== 'pronoun' &&
      !is(previous, 'which', 'auxiliary') &&
      !isAsked &&
      (token.saidAs === 'verb' || outline.opener?.text !== 'who')
    )
      outline.strays.push(token);
    else if (is(previous, 'any', 'same', 'their') || (previous?.text === 'one' && token.field!.part)) {
      if (token.field!.part && previous!.kind !== 'same')
        outline.groups.push({ field: token.field!, word: 'within' });
      else outline.anyOf.push(token);
    } else if (
      token.field!.part &&
      is(previous, 'preposition') &&
      !is(list.beside(previous!, -1), 'which', 'light') &&
      list.tokens.indexOf(previous!) > 0
    )
      outline.strays.push(token);
    else if (
      outline.targets.length === 0
        ? outline.said.length === 0 || isRankedBy(list, outline, token)
        : isJoined &&
          hasFieldTarget() &&
          outline.said.every(({ thing, words }) => !thing && words.length === 0)
    )
      outline.targets.push(token);
    else outline.strays.push(token);
  }
  return outline;
}

/** "the highest rated movie", but not "the highest rating of a movie" */
function isRankedBy(list: TokenList, { said }: Outline, token: Token): boolean {
  const { rank, thing } = said.at(-1)!;
  return (
    rank !== undefined && thing?.kind === 'field' && list.beside(thing, 1, 'condition', 'word') === token
  );
}

/** Words that repeat or only lead to another: "order" in "order total", "by" before a name. */
function isSpare(list: TokenList, token: Token): boolean {
  const [previous, next] = [list.beside(token, -1), list.beside(token, 1)];
  if (token.kind === 'by')
    return (
      next === undefined ||
      (is(next, 'condition', 'either', 'both') &&
        next.condition?.kind !== 'recurring' &&
        !is(list.beside(next, 1), 'field')) ||
      is(next, 'any', 'same')
    );
  if (token.kind === 'number')
    return token.number === 1 && token.text === 'one' && next?.field?.part !== undefined;
  if (token.kind === 'and' || token.kind === 'comma')
    return (
      is(
        list.beside(token, 1, 'preposition', 'auxiliary', 'light', 'verb', 'any', 'their', 'by'),
        'condition',
        'modifier',
        'having',
      ) || next === undefined
    );
  if (next?.kind !== 'field') return false;
  if (token.kind === 'field' && token.field === next.field)
    return token.saidAs === 'verb' && next.saidAs !== 'verb';
  if (next.start !== token.end || next.saidAs === 'verb') return false;
  const isSubject = is(previous, 'which', 'each', 'per') && isNumeric(next.field!);
  if (token.kind === 'events') return !isSubject && !(is(previous, 'count') && isNumeric(next.field!));
  // "customer age", "product category"
  const isAttribute = isNumeric(next.field!)
    ? !isSubject && !is(previous, 'count')
    : ['type', 'category', 'name', 'gender', 'size', 'state', 'city', 'region', 'country', 'segment'].some(
        (word) => says(next.field!, word),
      );
  return (
    token.kind === 'field' &&
    ((kindOf(token.field!) === 'name' && token.saidAs !== 'pronoun' && isAttribute) ||
      (kindOf(token.field!) === 'time' && next.field!.name === 'duration'))
  );
}
