import { isPeriod } from '../../../plan/index.js';
import type { Extent } from '../lexicon.js';
import { GAP_FIELD } from '../tokens/read-fields.js';
import { is, misfit, type Token } from '../tokens/token.js';
import { isIntensive, isMoney, isNumeric, isTally, kindOf, type FieldEntry } from '../vocabulary/fields.js';
import { singularOf } from '../vocabulary/stems.js';
import { soleAmount } from '../vocabulary/vocabulary.js';
import type { Condition } from './condition.js';
import { comparedKey, groupsOf, type Group } from './read-groups.js';
import { measureOf, preferExtreme, usualAggregate } from './read-measures.js';
import type { Outline, Said } from './read-outline.js';
import { isSameMeasure, LISTING, type Measure, type Request } from './request.js';
import type { TokenList } from './token-list.js';

const COUNT: Measure = { aggregate: 'count' };

/** Decides which form of question an outline is. */
export class RequestReader {
  private readonly said: Said[];
  private readonly groups: Group[];
  private readonly target: FieldEntry[];
  private readonly form: Request['form'];

  constructor(
    private readonly list: TokenList,
    private readonly outline: Outline,
    private readonly compared: readonly Condition[] | undefined,
    extent: () => Extent | undefined,
    isLater: boolean,
  ) {
    [this.groups, this.target] = groupsOf(list, outline, extent);
    this.said = completed(outline.said);
    const opensWithVerb =
      is(
        list.tokens.find((token) => !is(token, 'condition', 'comma', 'preposition')),
        'auxiliary',
      ) && list.find('auxiliary')!.text !== "'s";
    const isWhether =
      !isLater &&
      opensWithVerb &&
      !outline.opener &&
      !list.before(list.find('auxiliary')!).some(({ isBareName }) => isBareName);
    const isTerse = !isLater && list.tokens[0]!.text === 'any';
    this.form = is(outline.opener, 'when') ? 'when' : isWhether || isTerse ? 'whether' : 'which';
  }

  read(): Request {
    const { outline, list, groups, target, form } = this;
    if (
      /^wh(?:o|ere)$/.test(outline.opener?.text ?? '') &&
      (outline.opener!.text === 'where' ? target : outline.targets).length === 0
    )
      misfit(outline.opener!, 'no field answers that');
    const having = this.said
      .filter(({ comparison }) => comparison)
      .map((said) => ({ measure: this.innerOf(said), comparison: said.comparison! }));
    const ranked = this.said.filter(({ rank }) => rank);
    const isPicked = ranked.length === 1 && this.ranksEvents(ranked[0]!);
    const per = groups.map(({ field }) => field);
    const count = outline.count?.number;
    const edge =
      outline.edge && ({ direction: outline.edge.kind === 'first' ? 'low' : 'high', count, per } as const);
    if (edge && (list.vocabulary.parts.length === 0 || isPicked))
      misfit(outline.edge!, isPicked ? undefined : 'these events have no time');
    const pick: Request['pick'] = isPicked
      ? this.pickOf(ranked[0]!, per)
      : having.length === 0
        ? edge
        : undefined;
    const said = this.said.filter(
      (each) =>
        !each.comparison &&
        !(
          isPicked &&
          (each === ranked[0] ||
            (each.thing?.field === pick!.field && each.words.every((word) => word === 'howMuch')))
        ),
    );
    const base = { ...LISTING, form, pick, having, compared: this.compared };
    const isSummary = said.length + having.length > 0 || this.compared || (groups.length > 0 && !pick);
    if (!isSummary) {
      const unused = outline.marks.find(({ kind }) => kind !== 'how' && !(pick && kind === 'order'));
      if (unused) misfit(unused);
      if (form === 'when' && target.some(({ part }) => !part)) misfit(outline.targets[0]!);
      if (outline.count && !pick) misfit(outline.count, 'it does not say by what they are chosen');
      const isNamed =
        target.length === 0 &&
        form !== 'whether' &&
        (pick?.field ||
          (!pick && isAskedFor(outline)) ||
          !list.vocabulary.fields.find(({ place }) => place === 'subject')?.names);
      return { ...base, target, label: isNamed ? namingField(list) : undefined };
    }
    if (form === 'when' && !target[0]?.part) misfit(outline.opener!, 'ask which day, month or year');
    const request = this.summary(base, said);
    const isAveraged =
      request.outer?.aggregate === 'mean' ||
      [...request.measures, ...request.having.map(({ measure }) => measure)].some(
        ({ aggregate }) => aggregate === 'mean',
      );
    if (this.hasMark('onAverage') && !isAveraged) misfit(list.find('onAverage')!);
    if (edge && !pick)
      return request.keys.length === 1 && isPeriod(request.keys[0]!.part) && !request.ranking
        ? { ...request, ranking: { ...edge, per: [], isByTime: true } }
        : misfit(outline.edge!);
    if (outline.count && !request.ranking && !pick) misfit(outline.count);
    return request;
  }

  private hasMark(kind: Token['kind']): boolean {
    return this.outline.marks.some((mark) => mark.kind === kind);
  }

  /** Whether "the highest" is about single events, and not about groups or a value. */
  private ranksEvents({ rank, thing, words, lead, period }: Said): boolean {
    const { list, outline, target } = this;
    const field = thing?.field ?? rank!.field;
    if (is(rank, 'more', 'frequent') || period || this.compared) return false;
    if (
      is(outline.targets[0], 'events') ||
      (is(rank, 'extreme') &&
        words.length === 0 &&
        (is(thing, 'events') || (lead === 'by' && target.length === 0)))
    )
      return true;
    if (!field || !isNumeric(field) || words.some((word) => word !== 'sum' && word !== 'count')) return false;
    if (target.length === 0) return this.form === 'when' || outline.count !== undefined || !thing;
    const isSize =
      /^(?:longest|shortest|heaviest|lightest|strongest)$/.test(rank!.text) ||
      (/^(?:largest|biggest|smallest|worst)$/.test(rank!.text) && !isMoney(field) && !isTally(field));
    const before = list.beside(rank!, -1, 'preposition', 'condition', 'auxiliary');
    return (
      words.length === 0 &&
      ((isSize && thing !== undefined) ||
        is(before, 'events') ||
        is(list.beside(rank!, -1), 'any') ||
        is(list.beside(rank!, 1), 'any') ||
        (thing !== undefined && is(list.beside(thing, 1), 'events')))
    );
  }

  private pickOf({ rank, thing, token, words }: Said, per: FieldEntry[]): Request['pick'] {
    // Only a thing with a name of its own, such as a film, has one average.
    if (
      words.some((word) => word !== 'sum' && word !== 'count') &&
      (!namingField(this.list) || words.includes('share') || words.includes('distinct'))
    )
      misfit(token, 'a single event has no such measure');
    const field = thing?.field ?? rank!.field ?? misfit(token, 'it does not say by what');
    if (!isNumeric(field) || (rank!.field && rank!.field !== field && !isSize(rank!))) misfit(thing ?? token);
    preferExtreme(this.list, field, rank!.direction);
    return { field, direction: rank!.direction!, count: this.outline.count?.number, per };
  }

  /** The measure of one group. */
  private innerOf(said: Said): Measure {
    const { rank, thing, words, token } = said;
    if (thing?.field && rank?.field && rank.field !== thing.field && !isSize(rank)) misfit(thing);
    if (!thing?.field && rank?.field && words.length === 0) {
      preferExtreme(this.list, rank.field, rank.direction);
      return { aggregate: isIntensive(rank.field) ? 'mean' : 'sum', field: rank.field };
    }
    const isEmpty = !thing && words.length === 0;
    if (
      isEmpty &&
      is(rank, 'extreme', 'more') &&
      !/^(?:highest|lowest|more|less|fewer|busier|quieter|more \w+|less \w+)$/.test(rank!.text)
    )
      misfit(token, 'it does not say by what');
    // In hourly readings every day has as many rows, so the busiest is that with most of what they count.
    const { vocabulary } = this.list;
    if (
      isEmpty &&
      vocabulary.isOfReadings &&
      rank &&
      (rank.kind !== 'frequent' || /bus|quiet|active/.test(rank.text)) &&
      !this.list.conditions.some(({ kind }) => kind === 'compare' || kind === 'some')
    ) {
      const field = soleAmount(vocabulary) ?? misfit(token, 'it does not say by what');
      return { aggregate: usualAggregate(field), field };
    }
    const measure = measureOf(
      this.list,
      said,
      this.hasMark('onAverage') &&
        thing?.field &&
        isAmount(thing.field) &&
        !words.includes('mean') &&
        !words.includes('median')
        ? [...words, 'mean']
        : words,
    );
    const isExtreme =
      is(rank, 'extreme') &&
      !words.includes('mean') &&
      !words.includes('median') &&
      !words.includes('sum') &&
      !this.hasMark('onAverage') &&
      thing?.field &&
      isNumeric(thing.field);
    if (!isExtreme || !(/^m(?:ax|in)/.test(rank!.text) || (isIntensive(thing.field) && !thing.saidAs)))
      return measure;
    if (this.target[0] && !this.target[0].part && !/^m(?:ax|in)/.test(rank!.text)) {
      this.list.warnings.push(
        `The average ${thing.field.spoken} was compared. For single values, ask for the ${this.list.vocabulary.noun} with the ${rank!.text}.`,
      );
      return { ...measure, aggregate: 'mean' };
    }
    return { ...measure, aggregate: rank!.direction === 'high' ? 'max' : 'min' };
  }

  private summary(base: Request, said: readonly Said[]): Request {
    const { outline, list, target, compared, form } = this;
    const [first] = said;
    if (said.slice(1).some(({ lead }) => lead !== 'and')) misfit(said[1]!.token);
    const key = compared && comparedKey(compared, list.vocabulary);
    const isClaim = form === 'whether' && is(first?.rank, 'more') && this.hasMark('than');
    if (this.hasMark('than') && !isClaim) misfit(list.find('than')!);
    const ofCompared =
      compared && !isClaim && key && ![...target, ...this.groups.map(({ field }) => field)].includes(key)
        ? [key]
        : [];
    const subjects = [...target, ...ofCompared];
    const isRanked =
      first?.rank &&
      !isClaim &&
      (target.length > 0 ||
        (ofCompared.length > 0 &&
          (is(first.rank, 'more') || (!list.find('compare', 'versus') && is(outline.opener, 'which')))));
    const nested = this.nested(said, subjects, isRanked === true);
    const groups = nested?.groups ?? this.groups.map(({ field }) => field);
    const within = this.groups.filter(({ word }) => word === 'within').map(({ field }) => field);
    const generic =
      base.having.length > 0 && subjects.length === 0 && !first
        ? outline.anyOf.map(({ field }) => field!)
        : [];
    const keys = [
      ...new Set(
        isRanked
          ? [
              ...groups.filter((field) => !within.includes(field)),
              ...subjects,
              ...within,
              ...(nested?.inner ?? []),
            ]
          : [...subjects, ...generic, ...groups, ...(nested?.inner ?? [])],
      ),
    ];
    const measures = nested
      ? [nested.measure]
      : said.map((each) =>
          each.rank && !isRanked && !is(each.rank, 'more') ? this.extremeOf(each) : this.innerOf(each),
        );
    if (
      form === 'whether' &&
      !isClaim &&
      !(first && is(first.rank, 'more') && compared) &&
      (first || base.having.length === 0)
    )
      misfit(list.tokens[0]!);
    if (is(first?.rank, 'more') && !compared && !isRanked)
      misfit(first!.token, 'it needs two values to compare');
    if (
      first &&
      !isRanked &&
      first.lead !== 'by' &&
      is(outline.opener, 'which') &&
      outline.targets[0]?.start === outline.opener!.end &&
      !base.pick
    )
      misfit(first.token);
    if (!first && target.length > 0 && groups.length > 0 && base.having.length === 0)
      misfit(outline.targets[0]!, 'it does not say what to work out');
    if (
      first &&
      !first.thing &&
      first.words.includes('count') &&
      outline.targets[0]?.field &&
      first.token.text === 'count'
    )
      misfit(first.token);

    const per = groups.filter((field) => !within.includes(field) && !subjects.includes(field));
    const sorting =
      outline.marks.findLast(({ kind }) => kind === 'order' || kind === 'sort') ??
      (first?.lead === 'by' ? first.token : undefined);
    const isPlural =
      is(first?.rank, 'top', 'frequent') && outline.targets.some(({ text }) => singularOf(text) !== text);
    const ranking = isRanked
      ? {
          direction: first.rank!.direction!,
          count: outline.count?.number ?? (isPlural ? Infinity : undefined),
          per,
        }
      : sorting && {
          direction: sorting.direction ?? 'high',
          count: outline.count?.number ?? Infinity,
          per: [],
        };
    const request: Request = {
      ...base,
      form: form === 'whether' && !isClaim && first ? 'which' : form,
      keys,
      measures,
      ranking,
      outer: nested?.outer,
    };
    if (compared && (isClaim || !key)) {
      if (
        measures.length > 1 ||
        measures[0]?.aggregate === 'share' ||
        nested ||
        base.having.length > 0 ||
        (isClaim && keys.length > 0)
      )
        misfit(list.tokens[0]!);
      return {
        ...request,
        claim: isClaim ? first!.rank!.direction : undefined,
        measures: compared.map((option) => ({ ...(measures[0] ?? COUNT), conditions: [option] })),
      };
    }
    return withGroupsCounted(request, list);
  }

  /** "the highest cost", where nothing is ranked. */
  private extremeOf(said: Said): Measure {
    const { rank, thing, words } = said;
    const field = thing?.field ?? rank!.field;
    if (
      !field ||
      !(isNumeric(field) || field === GAP_FIELD) ||
      is(thing, 'events') ||
      words.some((word) => word !== 'count' && word !== 'sum' && word !== 'howMuch')
    )
      misfit(said.token, 'it does not say what is ranked');
    if (rank!.field && rank!.field !== field && !isSize(rank!)) misfit(thing!);
    preferExtreme(this.list, field, rank!.direction);
    return { aggregate: rank!.direction === 'high' ? 'max' : 'min', field };
  }

  /** "the average number of orders per day", "the highest monthly sales": a summary of a summary. */
  private nested(
    said: readonly Said[],
    subjects: readonly FieldEntry[],
    isRanked: boolean,
  ): { measure: Measure; inner: FieldEntry[]; groups: FieldEntry[]; outer: Request['outer'] } | undefined {
    const [first, other] =
      said.length > 0 ? said : [{ token: this.list.tokens[0]!, words: [] } satisfies Said];
    const { words, period, rank, thing } = first as Said;
    const average =
      words.find((word) => word === 'mean' || word === 'median') ??
      (this.hasMark('onAverage') ? 'mean' : undefined);
    const aggregate =
      (average as 'mean' | undefined) ??
      (rank && !isRanked && !is(rank, 'more') ? (rank.direction === 'high' ? 'max' : 'min') : undefined);
    const field = thing?.field;
    if (is(thing, 'events') && !words.includes('count') && singularOf(thing!.text) === thing!.text && average)
      return undefined;
    const isAdditive = !field || !isNumeric(field) || !isIntensive(field);
    const isCounted =
      field !== GAP_FIELD &&
      (!field ||
        !isNumeric(field) ||
        words.includes('count') ||
        words.includes('howMuch') ||
        (words.includes('sum') && words.length > 1));
    const sole =
      this.groups.length === 1 &&
      (!this.groups[0]!.field.part || isPeriod(this.groups[0]!.field.part)) &&
      !field &&
      average
        ? this.groups[0]
        : undefined;
    const group =
      this.groups.find(
        ({ word, field: key }) =>
          (word === 'per' || word === 'within') &&
          (!field || !isNumeric(field) || isPeriod(key.part) || key.name === 'hourOfDay') &&
          (isCounted || word === 'within'),
      ) ?? sole;
    const groups = this.groups.filter((each) => each !== group).map((each) => each.field);
    const inner =
      period ??
      (group?.field.name === 'hourOfDay'
        ? this.list.vocabulary.parts.find(({ name }) => name === 'hour')
        : group?.field);
    if (!aggregate || !inner || other || !isAdditive || words.includes('share') || words.includes('rate')) {
      if (period && !aggregate) this.groups.push({ field: period, word: isRanked ? 'within' : 'by' });
      return undefined;
    }
    const measure = measureOf(
      this.list,
      { ...(first as Said), rank: undefined },
      words.filter((word) => word !== 'mean' && word !== 'median'),
    );
    return {
      measure,
      inner: [inner],
      groups,
      outer: { aggregate, keys: isRanked ? [...groups, ...subjects] : [...subjects, ...groups] },
    };
  }
}

const isAmount = (field: FieldEntry): boolean => field === GAP_FIELD || isNumeric(field);

const isSize = ({ text }: Token): boolean => /^(?:large|bigge|small|long|short)/.test(text);

/** Lets "how much" take the field that comes later, and "the most" the one that came before. */
function completed(all: readonly Said[]): Said[] {
  const said = all.map((each) => ({ ...each }));
  for (const each of [...said]) {
    if (
      each.thing?.field ||
      each.comparison ||
      each.words.includes('share') ||
      each.words.includes('rate') ||
      !said.includes(each)
    )
      continue;
    const others = said.filter((other) => other !== each && !other.comparison && !other.rank);
    const next = said[said.indexOf(each) + 1];
    // "the lowest and highest cost"
    if (!each.thing && next?.lead === 'and' && !each.words.includes('count')) {
      each.thing = said.slice(said.indexOf(each)).find(({ thing }) => thing)?.thing;
      continue;
    }
    const isOpen =
      !each.thing || each.words.includes('howMuch') || (each.words.length === 0 && is(each.rank, 'extreme'));
    const other =
      others.find(({ lead, words, thing }) =>
        lead === 'by'
          ? each.rank
          : lead !== 'and' &&
            !each.thing &&
            (each.rank && each.words.length === 0 ? true : words.length === 0 && thing?.field),
      ) ?? (each.words.includes('howMuch') ? others.find(({ words }) => words.length === 0) : undefined);
    if (!other || !(isOpen || other.lead === 'by')) continue;
    said.splice(said.indexOf(other), 1);
    const isOfEvents = is(each.thing, 'events') && is(each.rank, 'extreme');
    Object.assign(each, {
      thing: other.thing,
      words: [...each.words, ...other.words],
      period: each.period ?? other.period,
      lead: isOfEvents ? 'by' : each.lead,
    });
  }
  return said;
}

/** "how many counties have over 10", "what share of days had rain": the groups are counted, and not listed. */
function withGroupsCounted(request: Request, list: TokenList): Request {
  const { measures, having, keys } = request;
  const [first] = measures;
  if (!first && having.length > 0 && keys.length === 0 && request.form !== 'whether')
    misfit(list.find('having')!, 'it does not say what has that many');
  if (!first)
    return {
      ...request,
      measures:
        having.length > 0
          ? having
              .map(({ measure }) => measure)
              .filter((each, index, all) => all.findIndex((other) => isSameMeasure(each, other)) === index)
          : [COUNT],
    };
  const isOfValues =
    first.field && first.field !== GAP_FIELD && !isNumeric(first.field) && kindOf(first.field) !== 'time';
  if (first.aggregate === 'share' && isOfValues) {
    const met = { aggregate: 'count', conditions: first.conditions } as const;
    const tests =
      having.length > 0
        ? having
        : [{ measure: met, comparison: { bounds: [{ comparator: '>', value: 0 }] } } as const];
    return {
      ...request,
      keys: [...keys, first.field!],
      measures: [tests[0]!.measure],
      having: tests,
      outer: { aggregate: 'share', keys },
    };
  }
  if (first.aggregate === 'distinct' && having.length > 0 && measures.length === 1 && !request.ranking) {
    if (
      keys.some(({ part }) => part) &&
      list.tokens.some((token) => token.kind === 'any' && list.beside(token, 1)?.field?.part)
    )
      misfit(list.find('having')!);
    return {
      ...request,
      keys: [...keys, first.field!],
      measures: [having[0]!.measure],
      outer: { aggregate: 'count', keys },
    };
  }
  if (having.length > 0 && keys.length === 0)
    misfit(list.find('having')!, 'it does not say what has that many');
  return request;
}

const isAskedFor = ({ opener, targets }: Outline): boolean =>
  is(targets[0], 'events') && /^wh(?!en)/.test(opener?.text ?? '');

/** The field by which an event is known, such as a title. */
function namingField({ vocabulary: { fields, nouns } }: TokenList): FieldEntry | undefined {
  const isOwn = (field: FieldEntry, last: RegExp): boolean =>
    kindOf(field) === 'name' &&
    last.test(field.spoken) &&
    (field.stems.length === 1 || nouns.some((stems) => stems.at(-1) === field.stems.at(-2)));
  return (
    fields.find((each) => isOwn(each, /(?:^| )(?:title|name)$/)) ??
    fields.find((each) => isOwn(each, /(?:^| )(?:id|no|number)$/))
  );
}
