import { isPeriod } from '../../../plan/index.js';
import type { Condition } from '../conditions/condition.js';
import type { TokenList } from '../conditions/token-list.js';
import type { Extent } from '../lexicon.js';
import { is, misfit } from '../tokens/token.js';
import { holdsPeople, isDuration, kindOf } from '../vocabulary/fields.js';
import { namingField, subjectOf } from '../vocabulary/likely-fields.js';
import { isPast } from '../vocabulary/stems.js';
import type { Asking } from './asking.js';
import { joinHalves, type Quantity } from './quantity.js';
import { groupsOf } from './read-groups.js';
import type { Outline } from './read-outline.js';
import { groupMeasureOf, pickOf, ranksEvents } from './read-ranks.js';
import { summaryOf } from './read-summary.js';
import { LISTING, type Ranking, type Request } from './request.js';

export interface Circumstances {
  /** Whether another clause comes before it. */
  readonly isLater: boolean;
  readonly compared?: readonly Condition[];
  readonly extent: () => Extent | undefined;
}

/** Decides which form of question an outline is. Every part of it must find a use. */
export function readRequest(
  list: TokenList,
  outline: Outline,
  { isLater, compared, extent }: Circumstances,
): Request {
  const form = is(outline.opener, 'when')
    ? 'when'
    : !isLater && !outline.opener && asksWhether(list)
      ? 'whether'
      : 'which';
  const asking: Asking = { list, outline, form, isLater, compared, ...groupsOf(list, outline, extent) };
  const { opener, targets, count } = outline;
  // "Who were the victims" may ask for events, but "who took flights" does not.
  const asksPeople =
    targets.length === 0 ||
    (asking.target.length === 0 && !/^(?:was|were|is|are|'s)$/.test(list.tokens[1]?.text ?? ''));
  if (
    (opener?.text === 'who' && (asksPeople || asking.target.some((field) => kindOf(field) !== 'name'))) ||
    (opener?.text === 'who' &&
      targets[0] &&
      list.between(opener, targets[0]).some((each) => is(each, 'verb', 'light') || isPast(each.text))) ||
    (opener?.text === 'where' &&
      asking.groups.some(({ word, field }) => word === 'by' && !field.part) &&
      outline.quantities.some(({ rank }) => rank)) ||
    (opener?.text === 'where' &&
      (asking.target.length === 0 || targets[0]!.start > (list.find('extreme', 'most')?.start ?? Infinity)))
  )
    misfit(opener, 'no field answers that');

  const [person] = asking.target;
  const isOneOfSeveral = list.vocabulary.fields.some((field) => field !== person && holdsPeople(field));
  if (targets[0]?.text === 'who' && isOneOfSeveral && !list.tokens.some(({ verb }) => verb))
    list.warnings.push(`"Who" was taken for the ${person!.spoken}.`);

  const all = joinHalves(outline.quantities);
  const having = all.flatMap((each) =>
    each.comparison ? { measure: groupMeasureOf(asking, each), comparison: each.comparison } : [],
  );
  const [ranked, other] = all.filter(({ rank }) => rank);
  const picking = ranked && !other && ranksEvents(asking, ranked) ? ranked : undefined;
  const edge = edgeOf(asking, picking);
  const pick: Request['pick'] = picking ? pickOf(asking, picking) : having.length === 0 ? edge : undefined;
  // "How heavy is the heaviest" asks one thing.
  const isOfPick = (each: Quantity): boolean =>
    each === picking || (picking !== undefined && each.field === pick!.field && each.hasOnly('howMuch'));
  const quantities = all.filter((each) => !each.comparison && !isOfPick(each));

  const unit = list.tokens.findLast((token) => token.unit)?.unit;
  const base = { ...LISTING, form, pick, having, compared, unit } as const;
  const isSummary = quantities.length + having.length > 0 || compared || (asking.groups.length > 0 && !pick);
  const request = isSummary ? summaryOf(asking, base, quantities) : listingOf(asking, base);
  const comparing = outline.mark('compare');
  if (comparing && !compared && request.keys.length === 0 && request.measures.length === 1)
    misfit(comparing, 'it needs two values of one field');
  if (edge && !pick) {
    // "the first year with over 100 strikes"
    if (request.keys.length !== 1 || !isPeriod(request.keys[0]!.part) || request.ranking)
      misfit(outline.edge!);
    return { ...request, ranking: { ...edge, per: [], isByTime: true } };
  }
  if (count && !request.ranking && !pick) misfit(count, 'it does not say by what they are chosen');
  return request;
}

/** It opens with "did" or "were", or tersely with "any". */
function asksWhether({ tokens }: TokenList): boolean {
  const first = tokens.find((token) => token.isBareName || !is(token, 'condition', 'comma', 'preposition'));
  return (is(first, 'auxiliary') && first!.text !== "'s") || tokens[0]!.text.startsWith('any');
}

function edgeOf({ list, outline: { edge, count }, groups }: Asking, picking?: Quantity): Ranking | undefined {
  if (!edge) return undefined;
  // "The latest issue date" is not the issue date of the latest event.
  const next = list.beside(edge, 1);
  if (
    next?.kind === 'field' &&
    !next.saidAs &&
    (kindOf(next.field!) === 'time' || (next.field!.names && next.field!.spoken.endsWith('year')))
  )
    misfit(edge);
  if (picking || list.vocabulary.parts.length === 0)
    misfit(edge, picking ? undefined : 'these events have no time');
  return {
    direction: edge.kind === 'first' ? 'low' : 'high',
    count: count?.number,
    per: groups.map(({ field }) => field),
  };
}

function listingOf({ list: { vocabulary }, outline, form, target }: Asking, base: Request): Request {
  const { pick } = base;
  const unused = outline.marks.find(({ kind }) => kind !== 'how' && !(pick && kind === 'order'));
  if (unused) misfit(unused);
  if (form === 'when' && target.some(({ part }) => !part)) misfit(outline.targets[0]!);
  // A verb asks for a field only after "who".
  const [asked] = outline.targets;
  if (asked?.saidAs === 'verb' && (!outline.opener || kindOf(asked.field!) === 'time')) misfit(asked);
  // "Sunday departures" are events, and not their dates. Nor does "on the day of arrival" ask for days.
  const isOfTime =
    asked?.field &&
    (kindOf(asked.field) === 'time' ? !/date|time/.test(asked.text) : asked.field.part && asked.start > 2);
  if (isOfTime && !outline.opener && !pick && form === 'which') misfit(asked);
  // "Did it sell" does not ask whether the column is filled in.
  if (form === 'whether' && target.some((field) => kindOf(field) !== 'name' && !field.part))
    misfit(outline.targets[0]!);
  if (
    asked?.field &&
    kindOf(asked.field) === 'time' &&
    isDuration(pick?.field) &&
    !/date|time/.test(asked.text)
  )
    misfit(asked);
  // "Rush jobs" are not the values of a column "Rush".
  if (asked?.field && kindOf(asked.field) === 'flag' && !pick) misfit(asked);
  // "Which movies" wants their titles.
  const isAskedFor =
    is(outline.targets[0], 'events') && form === 'which' && outline.opener?.text.startsWith('wh');
  const isNamed = (pick?.field ?? isAskedFor) || !subjectOf(vocabulary)?.names;
  return {
    ...base,
    target,
    label: isNamed && target.length === 0 && form !== 'whether' ? namingField(vocabulary) : undefined,
  };
}
