import type { TokenList } from '../conditions/token-list.js';
import { is, isPlural, misfit, type Token } from '../tokens/token.js';
import { GAP_FIELD, isIntensive, isNumeric, kindOf, type FieldEntry } from '../vocabulary/fields.js';
import { namingField } from '../vocabulary/likely-fields.js';
import { Quantity } from './quantity.js';
import { askingTokens, isBeforeCount, isBeyondReach } from './spare-words.js';
import { AGGREGATES, MARKS, RANKS, type Kind } from './token-kinds.js';

export interface Group {
  readonly field: FieldEntry;
  /** `within` is for "in a single day", and for "the same title" twice. */
  readonly word: 'by' | 'per' | 'each' | 'within';
}

const YEAR = /^(?:1[5-9]|20)\d\d$/;

const isAmount = (token: Token | undefined): boolean => token?.kind === 'field' && isNumeric(token.field!);

/** The parts of a clause other than its conditions, read from left to right. */
export class Outline {
  /** "which" or "when" */
  opener: Token | undefined;
  /** The fields that are asked for, or the events. */
  readonly targets: Token[] = [];
  /** The 5 of "top 5". */
  count: Token | undefined;
  readonly quantities: Quantity[] = [];
  readonly groups: Group[] = [];
  /** "first" or "last" */
  edge: Token | undefined;
  /** Words that colour the rest: "on average", "over time", "sorted". */
  readonly marks: Token[] = [];
  /** "a county", "the same airport" */
  readonly anyOf: Token[] = [];
  /** Fields that are mentioned with nothing asked of them. */
  readonly strays: Token[] = [];
  private readonly rest: Token[];

  constructor(private readonly list: TokenList) {
    this.rest = askingTokens(list);
    let isJoined = false;
    for (let token = this.rest[0]; token; token = this.rest[0]) {
      if (!this.opensQuantity(token)) this.read(this.rest.shift()!, isJoined);
      else if (this.isTested(token) || (!isJoined && this.repeatsQuantity(token)))
        this.strays.push(this.rest.shift()!);
      else this.readQuantity(isJoined ? 'and' : undefined);
      if (this.rest[0] === token) misfit(token);
      isJoined = is(token, 'and', 'comma');
    }
  }

  mark(...kinds: Kind[]): Token | undefined {
    return this.marks.findLast((token) => is(token, ...kinds));
  }

  private get hasFieldTarget(): boolean {
    return this.targets.some(({ field }) => field);
  }

  private take(...kinds: Kind[]): Token | undefined {
    return is(this.rest[0], ...kinds) ? this.rest.shift() : undefined;
  }

  private previous(token: Token): Token | undefined {
    return this.list.beside(token, -1, 'condition', 'word');
  }

  /** "which rating", "the 3 ratings". "What volume" asks how much. */
  private isAskedFor(token: Token): boolean {
    const previous = this.previous(token);
    const isHowMuch =
      previous?.text === 'what' &&
      !isIntensive(token.field!) &&
      !isPlural(token) &&
      !this.list.find(...RANKS);
    return is(previous, 'number') || (is(previous, 'which') && previous!.end === token.start && !isHowMuch);
  }

  private opensQuantity(token: Token): boolean {
    return (
      is(token, 'having', ...RANKS, ...AGGREGATES) ||
      token.field === GAP_FIELD ||
      (isAmount(token) && !this.isAskedFor(token))
    );
  }

  /** "rented" in "how many bikes were rented" */
  private repeatsQuantity(token: Token): boolean {
    return (
      token.kind === 'field' &&
      this.quantities.some(({ field }) => field && (token.saidAs === 'verb' || field === token.field))
    );
  }

  /** "IMDB" in "rated over 8 on IMDB" */
  private isTested(token: Token): boolean {
    return (
      isAmount(token) &&
      token.cost > 0 &&
      (token.saidAs === 'verb' || /^(?:on|in|at|for)$/.test(this.list.beside(token, -1)?.text ?? '')) &&
      this.list.conditions.some(({ field }) => field === token.field)
    );
  }

  private read(token: Token, isJoined: boolean): void {
    if (is(token, 'and', 'comma')) return;
    if (is(token, 'which', 'when')) this.opener = token.kind === 'when' ? token : (this.opener ?? token);
    else if (is(token, 'by', 'per', 'each')) this.readGroups(token);
    else if (is(token, 'periodic')) this.groups.push({ field: token.field!, word: 'by' });
    else if (is(token, ...MARKS)) this.marks.push(token);
    else if (is(token, 'first', 'last') && !this.edge) this.edge = token;
    else if (is(token, 'number') && !this.count) this.count = this.asCount(token);
    else if (is(token, 'events')) this.readEvents(token, isJoined);
    else if (is(token, 'field')) this.readField(token, isJoined);
    else misfit(token);
  }

  private asCount(token: Token | undefined): Token | undefined {
    return !token || (Number.isSafeInteger(token.number) && token.number! > 0 && !YEAR.test(token.text))
      ? token
      : misfit(token);
  }

  private readEvents(token: Token, isJoined: boolean): void {
    // "total cost and orders by region"
    if (isJoined && this.quantities.length > 0 && is(this.previous(token), 'and'))
      this.quantities.push(Object.assign(new Quantity(token, 'and'), { words: ['count'], thing: token }));
    else if (this.canBeTarget(token)) this.targets.push(token);
  }

  private readField(token: Token, isJoined: boolean): void {
    const previous = this.previous(token);
    const field = token.field!;
    const isOblique = token.saidAs === 'verb' || (token.saidAs === 'owner' && this.opener?.text !== 'who');
    const isAnyOne = is(previous, 'any', 'same', 'their') || (previous?.text === 'one' && field.part);
    // "the longest stay in days"
    const isUnit =
      field.part &&
      is(previous, 'preposition') &&
      previous !== this.list.tokens[0] &&
      !is(this.list.beside(previous!, -1), 'which', 'light');
    const isSecondTarget = isJoined && this.hasFieldTarget && this.quantities.every(({ isEmpty }) => isEmpty);
    // "took the longest to close"
    const isEnd = previous?.text === 'to' && kindOf(field) === 'time';
    const isAside = !this.opener && isPlural(token) && isBeforeCount(this.list, token);
    if (isEnd || isAside || (isOblique && !is(previous, 'which', 'auxiliary', 'number')))
      this.strays.push(token);
    else if (isAnyOne && (is(previous, 'same') ? this.list.find('having') : field.part))
      this.groups.push({ field, word: 'within' });
    else if (isAnyOne) this.anyOf.push(token);
    else (!isUnit && (this.canBeTarget(token) || isSecondTarget) ? this.targets : this.strays).push(token);
  }

  /** It comes first, or as in "the highest rated movie". "The highest rating of a movie" asks for no movie. */
  private canBeTarget(token: Token): boolean {
    const last = this.quantities.at(-1);
    return (
      this.targets.length === 0 &&
      (!last || (last.rank !== undefined && last.field !== undefined && this.previous(token) === last.thing))
    );
  }

  private readGroups(token: Token): void {
    if (token.kind === 'by' && this.isBeforeQuantity()) return this.readQuantity('by');
    // "cost per order"
    const isOwnId =
      token.kind === 'per' &&
      this.rest[0]?.field &&
      this.rest[0].cost > 0 &&
      this.rest[0].field === namingField(this.list.vocabulary);
    if (token.kind !== 'by' && this.take(isOwnId ? 'field' : 'events'))
      return void this.marks.push({ ...token, kind: 'per' });
    this.take('each', 'distinct');
    do
      this.groups.push({
        field: (this.take('field') ?? misfit(token)).field!,
        word: token.kind as Group['word'],
      });
    while (is(this.rest[1], 'field') && this.take('and', 'comma'));
  }

  /** Whether "by" says how to rank, as in "top states by cost", and not how to group. */
  private isBeforeQuantity(): boolean {
    const [next] = this.rest;
    // "sales by number of bedrooms"
    const isLabel = is(next, 'count') && isAmount(this.rest[1]) && !this.hasFieldTarget && !this.mark('sort');
    if (isLabel && this.quantities.every(({ rank }) => !rank)) return !this.take('count');
    if (is(next, ...AGGREGATES, ...RANKS, 'periodic')) return true;
    if (!is(next, 'events') && !isAmount(next)) return false;
    return this.quantities.length > 0
      ? this.quantities.every(({ rank, field, comparison }) => comparison || (rank && !field))
      : this.hasFieldTarget || this.mark('sort') !== undefined;
  }

  private readQuantity(lead?: Quantity['lead']): void {
    const { list, rest } = this;
    // "how much of the cost came from Olds, as a percentage"
    const [earlier] = this.quantities;
    if (earlier?.hasOnly('howMuch', 'sum', 'count') && is(rest[0], 'share') && rest.length === 1) {
      if (list.after(rest.shift()!).length > 0) misfit(earlier.token);
      earlier.words = ['share'];
      return;
    }
    const quantity = new Quantity(rest[0]!, lead);
    this.quantities.push(quantity);
    quantity.comparison = (this.take('having') ?? (is(rest[0], 'share') ? rest[0] : undefined))?.comparison;
    let last = this.take(...RANKS);
    if (last && last.kind !== 'most') this.count ??= this.asCount(this.take('number'));
    // "the top 5 most expensive"
    if (is(last, 'top')) last = this.take('extreme', 'most', 'frequent') ?? last;
    // "the most borrowed titles"
    const isOfVerb = is(last, 'most') && is(list.beside(last!, 1), 'verb', 'light');
    quantity.rank = isOfVerb ? { ...last!, kind: 'frequent' } : last;
    quantity.isOfOne =
      last !== undefined &&
      list.singles.some(
        ({ start, end }) =>
          start === last!.end ||
          end === last!.start ||
          list.tokens.some((each) => each.start === end && is(each, 'events')),
      );
    for (let word; (word = this.take(...AGGREGATES, 'periodic')); last = word)
      if (word.field) quantity.period = word.field;
      else quantity.words.push(word.kind);

    const [thing] = rest;
    // "How many animals" is no count of events, if animals are not the events.
    const noun = last && list.beside(last, 1, 'condition');
    if (is(noun, 'word') && (!thing || this.previous(thing) !== last)) misfit(noun!, 'no field counts that');
    if (!is(thing, 'field', 'events', 'times') || is(list.beside(thing!, -1), 'any', 'same')) return;
    if (isBeyondReach(list, last, thing!)) return;
    if (this.isRanked(quantity, thing!)) this.targets.push(rest.shift()!);
    else if (!quantity.has('often') || !thing!.field) quantity.thing = rest.shift();
    // "by parcel count"
    if (quantity.thing && !isAmount(thing) && rest[0]?.start === thing!.end && /^counts?$/.test(rest[0].text))
      quantity.words.push(rest.shift()!.kind);
  }

  /** "states" in "the top states", where "the top cost" is an amount. */
  private isRanked({ rank, words }: Quantity, thing: Token): boolean {
    if (!rank || words.length > 0 || this.hasFieldTarget || thing.kind === 'times') return false;
    if (rank.kind === 'extreme') return thing.kind === 'field' && !isAmount(thing);
    return (
      rank.kind === 'frequent' || (rank.kind === 'top' && (!isAmount(thing) || this.count !== undefined))
    );
  }
}
