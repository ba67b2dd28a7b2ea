import { is, isPlural, misfit, type Token } from '../tokens/token.js';
import {
  GAP_FIELD,
  holdsPeople,
  isAmount,
  isIdentifier,
  isIntensive,
  isMoney,
  isNumeric,
  isTally,
  isTotal,
  kindOf,
  says,
  type FieldEntry,
} from '../vocabulary/fields.js';
import { namingField, paidAmount, soleAmount } from '../vocabulary/likely-fields.js';
import type { Asking } from './asking.js';
import type { Quantity } from './quantity.js';
import { measureOf, preferExtreme, usualAggregate } from './read-measures.js';
import type { Measure, Request } from './request.js';

// "The highest" may choose events, rank groups, or be a value of its own.

const FITS_ANY_FIELD = /^(?:large|bigge|small|long|short)/;
const OF_ONE_EVENT = /^(?:longest|shortest|heaviest|lightest|strongest)$/;
const OF_SIZE = /^(?:largest|biggest|smallest|worst)$/;
const PAYING =
  /^(?:paid|pays?|spen[dt]|raise|give|donate|claim|gave|given|donated|contributed|raised|claimed|invoiced|billed)$/;
const OF_NUMBER = /^(?:highest|lowest|more|less|fewer|busier|quieter|(?:more|less) \w+)$/;

const extremeFor = ({ direction }: Token): 'max' | 'min' => (direction === 'high' ? 'max' : 'min');

/** The field that is named, or else the one that the adjective measures. */
function rankedField({ list }: Asking, { rank, field: named, thing, token }: Quantity): FieldEntry {
  const sole = list.vocabulary.isOfReadings ? soleAmount(list.vocabulary) : undefined;
  const field = named ?? rank!.field ?? sole ?? misfit(token, 'it does not say by what');
  const isOther = rank!.field && rank!.field !== field && !(isMoney(rank!.field) && isMoney(field));
  const isNoLength = /^(?:long|short)/.test(rank!.text) && isMoney(field);
  if (!isAmount(field) || isNoLength || (isOther && !FITS_ANY_FIELD.test(rank!.text))) misfit(thing ?? token);
  // What the adjective alone would measure is no longer in doubt.
  if (named && rank!.field && list.warnings.includes(rank!.warning!))
    list.warnings.splice(list.warnings.indexOf(rank!.warning!), 1);
  preferExtreme(list, field, rank!.direction);
  return field;
}

/** Whether it is about single events: "the most expensive strike", "when was the highest temperature". */
export function ranksEvents(asking: Asking, quantity: Quantity): boolean {
  const { list, outline, target, form, compared, isLater } = asking;
  const { thing, words, lead, period } = quantity;
  const rank = quantity.rank!;
  const field = quantity.field ?? rank.field;
  if (is(rank, 'more', 'frequent') || period || compared || field === GAP_FIELD) return false;
  if (target.length > 0 && outline.mark('onAverage')) return false;
  if (is(outline.targets[0], 'events')) return true;
  // An animal does not grow heavier by being weighed twice.
  if (
    /^(?:heavi|light)est$/.test(rank.text) &&
    field &&
    words.length === 0 &&
    target[0]?.place === 'subject' &&
    isIdentifier(target[0])
  )
    return true;
  if (
    rank.kind === 'extreme' &&
    words.length === 0 &&
    (is(thing, 'events') || (lead === 'by' && target.length === 0))
  )
    return true;
  if (!field || !isNumeric(field) || !quantity.hasOnly('sum', 'count')) return false;
  // In "which western has the best score", a name stands for the noun. A later clause asks for no value.
  const isAskedFor =
    outline.opener?.text === 'which' && list.beside(outline.opener, 1)?.condition !== undefined;
  // "Which market received the most" is about no single event.
  if (
    target.length === 0 &&
    isAskedFor &&
    rank.kind === 'most' &&
    thing &&
    isPlural(thing) &&
    !is(list.beside(outline.opener!, 1, 'condition'), 'auxiliary')
  )
    misfit(outline.opener!, 'no field answers that');
  if (target.length === 0 && (isLater || isAskedFor)) return true;
  if (target.length === 0) return form === 'when' || outline.count !== undefined || !thing;
  // "which airline had the longest delay", "which county had the shipment with the highest cost"
  const isSingle =
    OF_ONE_EVENT.test(rank.text) ||
    quantity.isOfOne ||
    /(?:reading|measurement)$/.test(thing?.text ?? '') ||
    (OF_SIZE.test(rank.text) && !(lead === 'by' || list.find('by')) && !isMoney(field) && !isTally(field));
  // "Which team merges fastest" and "takes longest" speak of a habit.
  const previous = list.beside(rank, -1);
  if (
    list.before(rank).some(({ text }) => text === 'takes') ||
    ((is(previous, 'events') || previous?.field?.type === 'number') && isPlural(previous!))
  )
    return false;
  const isOfEvent =
    is(list.beside(rank, -1, 'preposition', 'condition', 'auxiliary', 'any'), 'events') ||
    is(thing && list.beside(thing, 1), 'events');
  return (
    (words.length === 0 || quantity.isOfOne) &&
    ((isSingle && (thing !== undefined || quantity.isOfOne)) || isOfEvent)
  );
}

export function pickOf(asking: Asking, quantity: Quantity): Request['pick'] {
  const { list, outline, groups } = asking;
  // Only a thing with a name of its own, such as a film, has one average.
  if (
    !quantity.hasOnly(
      'sum',
      'count',
      ...(/(?:title|name)$/.test(namingField(list.vocabulary)?.spoken ?? '')
        ? (['mean', 'median'] as const)
        : []),
    )
  )
    misfit(quantity.token, 'a single event has no such measure');
  const field = rankedField(asking, quantity);
  // "the longest ride by duration"
  const per = groups.map((group) => group.field).filter((key) => key !== field);
  return {
    field,
    direction: quantity.rank!.direction!,
    count: outline.count?.number,
    per,
  };
}

/** "the highest cost", where nothing is ranked. */
export function extremeOf(asking: Asking, quantity: Quantity): Measure {
  if (
    is(quantity.thing, 'events') ||
    !quantity.hasOnly('count', 'sum', 'howMuch') ||
    !(
      quantity.field ??
      quantity.rank!.field ??
      (asking.list.vocabulary.isOfReadings && quantity.rank!.kind === 'extreme')
    )
  )
    misfit(quantity.token, 'it does not say what is ranked');
  return { aggregate: extremeFor(quantity.rank!), field: rankedField(asking, quantity) };
}

/** What is worked out for each group, by which they may then be ranked. */
export function groupMeasureOf(asking: Asking, quantity: Quantity): Measure {
  const { list, outline, target } = asking;
  const { rank, field, thing } = quantity;
  if (quantity.extreme)
    return {
      aggregate: extremeFor(quantity.extreme),
      field: rankedField(asking, quantity.with({ rank: quantity.extreme })),
    };
  // The worst no-show rate is no rating.
  if (rank?.field && /^(?:best|worst)$/.test(rank.text) && quantity.has('rate', 'share')) misfit(rank);
  // "the hottest month"
  if (rank?.field && (field || quantity.words.length === 0)) {
    const own = rankedField(asking, quantity);
    // The fastest runner is not the one who ran least often, nor the cheapest shop the one that sold least.
    const isOfEach =
      /fast|quick|slow/.test(rank.text) || (/cheap|more expensive/.test(rank.text) && !target[0]?.part);
    const isSaid = outline.mark('onAverage', 'per') !== undefined || isIntensive(own);
    if (
      !field &&
      !isSaid &&
      (isOfEach ||
        (/expensive|longest|shortest|heavi|light|strong|deep|wide|tall/.test(rank.text) && !target[0]?.part))
    )
      list.warnings.push(`The ${isOfEach ? 'average' : 'total'} ${own.spoken} was compared.`);
    if (!field || (isOfEach && quantity.words.length === 0))
      return { aggregate: isSaid || isOfEach ? 'mean' : 'sum', field: own };
  }
  // "the longest average stay"
  if (rank?.field && !field && quantity.average)
    return { aggregate: quantity.average, field: rankedField(asking, quantity) };
  const implied = rank && quantity.isEmpty ? impliedMeasure(asking, rank) : undefined;
  if (implied) return implied;
  if (
    rank &&
    field &&
    (OF_SIZE.test(rank.text) || (is(rank, 'extreme') && !target[0]?.part && !isTotal(field))) &&
    !outline.mark('onAverage', 'per') &&
    quantity.words.length === 0 &&
    kindOf(field) === 'number' &&
    !isMoney(field) &&
    !isIntensive(field) &&
    !isTally(field)
  )
    list.warnings.push(`The total ${field.spoken} was compared.`);
  const isAveraged = outline.mark('onAverage') && field && isAmount(field) && !quantity.average;
  const measure = measureOf(
    list,
    isAveraged ? quantity.with({ words: [...quantity.words, 'mean'] }) : quantity,
  );
  if (
    !(rank?.kind === 'extreme' || (rank?.kind === 'top' && field && isIntensive(field) && !outline.count)) ||
    !field ||
    !isNumeric(field) ||
    isAveraged ||
    quantity.has('mean', 'median', 'sum')
  )
    return measure;
  if (/^m(?:ax|in)|^peak$/.test(rank.text) || (rank.text === 'top' && says(field, 'speed')))
    return { ...measure, aggregate: extremeFor(rank) };
  if (!isIntensive(field) || (thing!.saidAs && !(target[0] && holdsPeople(target[0])))) return measure;
  // The day with the highest temperature had it once, and the genre with the highest rating has it on average.
  if (!target[0] || target[0].part) return { ...measure, aggregate: extremeFor(rank) };
  list.warnings.push(
    `The average ${field.spoken} was compared. For single values, ask for the ${list.vocabulary.noun} with the ${rank.text}.`,
  );
  return { ...measure, aggregate: 'mean' };
}

/** Among hourly readings every day has as many rows, so the busiest is that with most of what they count. */
function impliedMeasure({ list }: Asking, rank: Token): Measure | undefined {
  const { vocabulary, conditions } = list;
  // "who paid the most"
  const money =
    is(rank, 'most', 'more') &&
    list.before(rank).some(({ text }) => PAYING.test(text)) &&
    !list.after(rank).some(({ isBareName }) => isBareName) &&
    paidAmount(vocabulary);
  if (money) return { aggregate: 'sum', field: money };
  const refuse = (): never => misfit(rank, 'it does not say by what');
  if (
    is(rank, 'extreme', 'more') &&
    !OF_NUMBER.test(rank.text) &&
    !(vocabulary.isOfReadings && /^(?:high|low)er$/.test(rank.text))
  )
    refuse();
  const countsRows =
    (rank.kind === 'frequent' && !/bus|quiet|active/.test(rank.text)) ||
    conditions.some(({ kind }) => kind === 'compare' || kind === 'some');
  if (!vocabulary.isOfReadings || countsRows) return undefined;
  const field = soleAmount(vocabulary) ?? refuse();
  return { aggregate: usualAggregate(field), field };
}
