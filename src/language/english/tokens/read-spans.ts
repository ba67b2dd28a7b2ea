import { GAP } from '../../../plan/index.js';
import { Attempt } from '../attempt.js';
import type { PredicateEntry } from '../lexicon.js';
import { fieldEntry, isDuration } from '../vocabulary/fields.js';
import { likelyPredicates } from '../vocabulary/likely-predicates.js';
import { stemsOf, synonymsOf } from '../vocabulary/stems.js';
import { endOf } from './read-presence.js';
import type { Found } from './token.js';

// The time between two dates of one row, said by those dates: "from order to shipping".

/** The words that name the two dates, from a "from" or "between" on. */
interface Span {
  readonly start: number;
  readonly end: number;
  readonly from: PredicateEntry;
  /** Absent where it is the end of the event's own duration. */
  readonly to?: PredicateEntry;
}

const MOST_WORDS = 4;
const OF_LENGTH =
  /\b(?:time|(?:long|short|fast|quick|slow)\w*|(?:minute|hour|day|week)s?|took|take[sn]?|wait\w*|turnaround|lag|gap|delay|duration|length|stay)\b/i;
const LEAD = /^(?:(?:lead )?time|turnaround|lag|gap|delay|wait|how long|(minute|hour|day|week)s)(?: ,)?$/;
const SPARE = /^(?:the|being|getting|date|time|at|on)$/;

/** Whether the words name a date of these events, which has these stems: "the tenancy starting". */
function namesDate(
  attempt: Attempt,
  start: number,
  end: number,
  { main, vocabulary }: PredicateEntry,
  stems = [...vocabulary.timeWords, ...(main ? [] : ['start'])],
): boolean {
  const said = attempt
    .endsFrom(start, end - start)
    .flatMap((next) => (attempt.isAt(next - 1, SPARE) ? [] : attempt.stemsAt(next - 1)));
  const telling =
    said.length > 1 && vocabulary.nouns.some((noun) => noun.at(-1) === said[0]) ? said.slice(1) : said;
  return (
    telling.length > 0 &&
    !attempt.isAt(start, /^(?:time|at|on)$/) &&
    !attempt.isAt(end - 1, /^(?:the|being|getting|at|on)$/) &&
    telling.every((stem) => [stem, ...synonymsOf(stem)].some((each) => stems.includes(each)))
  );
}

/** A column of durations need not be the time up to the table's other date. */
const isStated = ({ vocabulary }: PredicateEntry): boolean =>
  vocabulary.fields.some((field) => isDuration(field) && field.names && !field.names.isComputed);

/** The span whose two dates stand on either side of this word. */
function spanAround(attempt: Attempt, link: number, dated: readonly PredicateEntry[]): Span | undefined {
  const opener = attempt.keyAt(link) === 'and' ? 'between' : 'from';
  for (let first = Math.max(0, link - MOST_WORDS); first < link; first++) {
    const isOpened = attempt.keyAt(first - 1) === opener;
    const from = dated.find((each) => namesDate(attempt, first, link, each));
    if (!from || (opener === 'between' && !isOpened)) continue;
    const last = from.main || isStated(from) ? undefined : endOf(from.vocabulary);
    const others = dated.filter(
      (each) => each !== from && (each.main ?? each.name) === (from.main ?? from.name),
    );
    for (const end of attempt.endsFrom(link + 1, MOST_WORDS).toReversed()) {
      const span = { start: isOpened ? first - 1 : first, end, from };
      if (last && namesDate(attempt, link + 1, end, from, [...last.stems, 'end'])) return span;
      const to = others.find((each) => namesDate(attempt, link + 1, end, each));
      if (to) return { ...span, to };
    }
  }
  return undefined;
}

export function spanIn(attempt: Attempt): Span | undefined {
  return attempt.once('span', () => {
    const links = [...attempt.words.keys()].filter((at) => attempt.isAt(at, /^(?:to|until|till|and)$/));
    const dated = likelyPredicates(attempt, 0).filter(({ main, vocabulary }) => !main || vocabulary.timeName);
    return (OF_LENGTH.test(attempt.text) ? links : [])
      .map((link) => spanAround(attempt, link, dated))
      .find(Boolean);
  });
}

/** The predicate with the question's span in the place of its duration, if it has one of the two dates. */
export function withSpan(attempt: Attempt, predicate: PredicateEntry): PredicateEntry {
  const { from, to } = spanIn(attempt) ?? {};
  // Where the main date is one of the two, the events keep it.
  if (!to || predicate.name !== (to.main ? from! : to).name) return predicate;
  return attempt.onceFor(from!, 'with span', () => {
    const { vocabulary } = predicate;
    const field = fieldEntry(GAP, {
      spoken: `time from ${from!.vocabulary.timeName} to ${to.vocabulary.timeName}`,
      stems: stemsOf('duration'),
      otherEnd: to.main ? { predicate: to.name, side: 'later' } : { predicate: from!.name, side: 'earlier' },
    });
    const fields = [...vocabulary.fields.filter((each) => !isDuration(each)), field];
    return { ...predicate, vocabulary: { ...vocabulary, fields } };
  });
}

/** The span as a field, with any word for a length of time before it. */
export function spansAt(attempt: Attempt, start: number, predicate: PredicateEntry): Found[] {
  const span = spanIn(attempt);
  const field = span && predicate.vocabulary.fields.find(isDuration);
  if (!field || (span.to ? !field.otherEnd : predicate !== span.from)) return [];
  // The days of "10 days from order to shipping" are the number's.
  const [lead, unit] = (!attempt.isAt(start - 1, /\d/) && LEAD.exec(attempt.keysOf(start, span.start))) || [];
  const found = { kind: 'field', field, isSpan: true, end: span.end, cost: 0 } as const;
  return lead ? [{ ...found, unit }] : start === span.start ? [{ ...found, saidAs: 'verb' }] : [];
}
