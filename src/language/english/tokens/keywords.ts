import type { Attempt } from '../attempt.js';
import { PENALTY, type Direction, type Found } from './token.js';

// The closed lists of the grammar. Commas part the wordings, in which articles never matter.

const KEYWORDS = {
  which: "which, who, where, what, what's, whats, list of, names of, name",
  when: 'when, at what time, what time, date of, dates of, time of',
  count:
    'how many, number of, numbers of, count of, counts of, count, counts, no. of, # of, #, num of, volume of, volume, tally of, frequency',
  often: 'how often, how many times, number of times, frequency of, how frequently, how frequent, how common',
  times: 'times, occasions',
  howMuch: 'how much, amount of',
  how: 'how',
  distinct: 'different, distinct, unique, separate, individual',
  sum: 'total, totals, sum, sum of, summed, combined, add up, sum up, grand total, aggregate',
  mean: 'average, averages, avg, avg., mean, typical, averaged, averaging',
  onAverage: 'on average, typically, on avg',
  median: 'median',
  share: 'share, percentage, percent, per cent, proportion, fraction, %, pct, portion',
  rate: 'rate, rates',
  most: 'most',
  extreme: 'highest, maximum, max, greatest',
  top: 'top, peak, leading',
  frequent: `most common, most commonly, most frequent, most frequently, most often, most popular, busiest,
    commonest, most active, most times, most used`,
  more: 'more, higher, greater, larger, bigger, more often, busier, more common, more frequent, more popular',
  first: 'first, next, earliest, oldest, first time, for first time, very first',
  last: 'last, latest, most recent, most recently, newest, final, last time, very last',
  by: 'by, grouped by, broken down by, split by, breakdown by, across, according to, broken out by, depending on',
  per: 'per',
  each: 'each, every',
  breakdown: 'breakdown, break down, break, down, distribution, split, broken down, spread, distributed',
  overTime: 'over time, trend, trends, timeline',
  change: 'change, changed, vary, varied, evolve, evolved, develop, developed, differ',
  sort: 'sort, sorted, rank, ranked, ranking, ordered by, order by, in order of',
  order: 'descending, in descending order, highest first, highest to lowest, most to least, largest first',
  auxiliary: "did, do, does, is, are, was, were, has, have, had, been, be, being, having, 's",
  not: `not, non, non-, didn't, don't, doesn't, isn't, aren't, wasn't, weren't, hasn't, haven't, hadn't, didnt,
    never, not yet`,
  no: 'no, without, none, zero, not any, not single',
  except: `except, except for, excluding, exclude, other than, apart from, aside from, besides, outside,
    not counting, not including, ignoring, leaving out`,
  missing: 'missing, blank, empty, unknown, null, lack, lacks, lacking, unrecorded, not known, not recorded',
  known: 'known, assigned, recorded, listed, filled in, specified, reported, given, available, on record',
  only: 'only, solely, exclusively, just',
  both: 'both',
  either: 'either, any of, one of',
  neither: 'neither',
  and: 'and, &, as well as, plus, along with',
  but: 'but',
  or: 'or, nor, and/or',
  versus: 'vs, vs., versus, compared to, compared with, compare to, compare with, compares to, against',
  compare: 'compare, comparison, comparing, comparison of',
  than: 'than',
  later: 'after, later than',
  again: 'again, another, another one, second, second time, repeat, repeated, back, next',
  earlier: 'previous, previous one, prior, earlier, preceding',
  same: 'same',
  anyOther: 'any other',
  their: 'their, its, his, her, they, it, them, he, she',
  any: 'any, anything, some, a, an, at least one, at least 1, one or more',
  preposition: `in, at, on, of, for, with, from, to, into, during, among, amongst, involving, within, as,
    between, via, using, through, under, where, whose, when, while, if, upon, due to, because of, inside, out of`,
  light: `set, flagged, led to, lead to, leads to, cover, covers, span, spans, show up, shows up, showed up, turn up, covered, represented, present, featured, related, based, work, works, worked, located, situated, issued, happen, happens, happened, happening, occur, occurs, occurred, occurring, take place, takes place,
    took place, taken place, get, gets, got, make, makes, made, see, sees, saw, seen, record, recorded, log,
    logged, report, reported, registered, experience, experienced, involve, involves, involved, exist, exists,
    appear, appears, appeared, include, includes, included, contain, contains, cause, causes, caused,
    result, resulted, suffer, suffered, receive, received, generate, generated, bring in, brought in, use, used,
    uses, reach, reached, hit, go, goes, went, gone, drop, dropped, fall, falls, fell, rise, rose, come, comes, came,
    end, ended, end up, ended up, found, observed, measured, listed, marked, classified, labelled, labeled, named,
    called, account, accounts, accounted, belong, belongs, held, done, incur, incurred, file, filed, lodge, lodged, submit, submitted, enter, entered, collect, collected, gather, gathered, conduct, conducted, perform, performed, carry out, carried out, handle, handled, pass through, passed through, come in, came in, come through, came through, last, ran, produce, produces, produced, earn, earns, earned, yield, yielded, spent, attract, attracts, attracted, bring, brings, brought, offered, fetch, fetched, getting, receiving, making, need, needs, needed, require, requires, required, going, headed, given, taken, took, take`,
  filler: `the, there, that, which, who, ever, all, please, in total, altogether, overall, so far, to date,
    all time, of all time, on record, in data, in dataset, in data set, in table, in file, in this data,
    in this dataset, in this table, in this file, type of, types of, kind of, kinds of, sort of, sorts of, here, in here, we've, we're, i've, you've, they've, single, can, could, pair, pairs, combination, combinations, together, all years together, afterwards, at some point, at any point, show, list them, show them, inclusive, home or away, home and away, we, our, i, my, us, you, at all, at least once, those, these,
    still, yet, actually, currently, anywhere, anything, anyone, anybody, something, someone, everyone, everybody, everything, ones, entire,
    whole, :, ;, ?, -, –, —, =, equal to, equals`,
} as const;

export type Keyword = keyof typeof KEYWORDS | 'comma';

/** The same kinds of word, for the low end. */
const LOW: Partial<Record<Keyword, string>> = {
  most: 'least, fewest',
  extreme: 'lowest, minimum, min',
  top: 'bottom',
  frequent: `least common, least commonly, least frequent, least frequently, least often, least popular,
    least busy, rarest, quietest, least active, fewest times, least used`,
  more: 'less, fewer, lower, smaller, less often, quieter, less common',
  later: 'before, earlier than',
  order: 'ascending, in ascending order, lowest first, lowest to highest, least to most, smallest first',
};

interface Entry {
  readonly keys: readonly string[];
  readonly kind: Keyword;
  readonly direction: Direction;
}

const BY_FIRST_WORD = new Map<string, Entry[]>([[',', [{ keys: [','], kind: 'comma', direction: 'high' }]]]);
for (const [direction, table] of [['high', KEYWORDS] as const, ['low', LOW] as const])
  for (const [kind, wordings] of Object.entries(table) as [Keyword, string][])
    for (const keys of wordings.split(',').map((wording) => wording.trim().split(' ')))
      BY_FIRST_WORD.set(keys[0]!, [...(BY_FIRST_WORD.get(keys[0]!) ?? []), { keys, kind, direction }]);

export const KEYWORD_TEXTS = [...BY_FIRST_WORD.keys()];

/** Words that ask something where they open a question, and elsewhere only link. */
const ASKS = /^(?:which|who|where|when)$/;

const AFTER_DATE = /\bafter (?:the )?(?:\d|[a-z]+\.? \d)/i;

export function keywordsAt(attempt: Attempt, start: number): Found[] {
  return attempt.once(`keywords ${start}`, () => {
    const key = attempt.keyAt(start) ?? '';
    return (BY_FIRST_WORD.get(key) ?? []).flatMap(({ keys, kind, direction }) => {
      const end = attempt.after(start, keys);
      const onlyLinks = kind === 'filler' || kind === 'preposition';
      if (end === undefined || (ASKS.test(key) && onlyLinks === attempt.opensQuestion(start))) return [];
      if (key === 'anything' && (kind === 'any') !== (start === 0)) return [];
      // "The next after 1 March" is the first, and any other "next" is another.
      if (key === 'next' && (kind === 'first') !== AFTER_DATE.test(attempt.text)) return [];
      // "how long did it last"
      const isLasting = end === attempt.words.length && /^how .*\b(?:did|does|do) /i.test(attempt.text);
      if (key === 'last' && keys.length === 1 && (kind === 'light') !== isLasting) return [];
      if (key === 'second' && !attempt.isAt(start - 1, /^(?:an?|their)$/)) return [];
      if (kind === 'which' && key.startsWith('name') && start > 2) return [];
      if (
        kind === 'preposition' &&
        /^(?:within|under|between)$/.test(key) &&
        /^[\d$]|^(?:an?|about)$/.test(attempt.keyAt(end) ?? '')
      )
        return [];
      // A word that adds nothing gives way to any other sense that it has.
      const cost =
        key === 'volume'
          ? PENALTY.unlikely
          : /^(?:oldest|types?|kinds?)$/.test(key)
            ? PENALTY.indirect
            : kind === 'light' || kind === 'filler' || key === 'who' || key === 'where'
              ? PENALTY.keyword + 0.5
              : PENALTY.keyword;
      return [{ kind, direction, end, cost }];
    });
  });
}

/** Whether these words are a keyword, and so hardly a name. */
export const keywordOver = (attempt: Attempt, start: number, end: number): Keyword | undefined =>
  keywordsAt(attempt, start).find((each) => each.end === end)?.kind as Keyword | undefined;
