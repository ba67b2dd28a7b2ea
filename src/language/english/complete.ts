import { foldName, type Clock } from '../../core/index.js';
import { Attempt, type Expectation } from './attempt.js';
import { MONTHS } from './keywords.js';
import type { Lexicon } from './lexicon.js';
import { isUnderstood, readMeanings } from './meanings.js';
import { readTimePhrase } from './time/time-phrase.js';
import { requireShort } from './understand.js';
import { inQuotes } from './words.js';

export interface Completion {
  /** The whole question so far, with this completion in place. */
  readonly text: string;
  /** The words that it puts in. */
  readonly label: string;
  readonly kind: Expectation['kind'];
  /** Whether `text` can be asked as it stands. */
  readonly complete: boolean;
}

const KINDS: readonly Completion['kind'][] = [
  'word',
  'name',
  'time',
  'operator',
  'measure',
  'joiner',
  'modifier',
];
const PERIODS = ['today', 'yesterday', 'last week', 'last month', 'last year', 'this year'];
const TIMES = [...PERIODS, 'in the last 10 days', 'about 3 weeks ago'];
const TIME_OPENINGS = ['in', 'in early', 'in mid', 'in late', 'around', 'before', 'after', 'since', 'until'];
const TIMES_WHEN_UNTYPED = 4;
const TRIES_PER_COMPLETION = 4;
/** Each try reads the whole text again, so a long one gets fewer. */
const MOST_CHARACTERS_TRIED = 20_000;

/** What may come next. Each completion is tried out, and offered only if a question can follow from it. */
export function complete(text: string, lexicon: Lexicon, clock: Clock, limit: number): Completion[] {
  requireShort(text);
  const attempt = new Attempt(text, lexicon, clock);
  readMeanings(attempt);
  const { words } = attempt;
  const isAtGap = words.length === 0 || /[\s,(]$/.test(text);
  const places = attempt.expected
    .slice(0, isAtGap ? undefined : -1)
    .flatMap((expectations, position) =>
      expectations.map((expectation) => ({ expectation, offset: words[position]?.start ?? text.length })),
    );
  places.sort(
    (a, b) => KINDS.indexOf(a.expectation.kind) - KINDS.indexOf(b.expectation.kind) || a.offset - b.offset,
  );

  const found = new Map<string, Completion>();
  const tried = new Set<string>();
  const mostTries = Math.min(limit * TRIES_PER_COMPLETION, MOST_CHARACTERS_TRIED / (text.length + 1));
  for (const { expectation, offset } of places) {
    const { kind, tree } = expectation;
    const before = text.slice(0, offset).replace(/,$/, ', ');
    const typed = text.slice(offset);
    const labels =
      kind === 'time'
        ? attempt.once(`times ${offset}`, () => timesFor(typed, clock))
        : labelsFor(expectation, typed, limit);
    for (const label of labels) {
      const forms =
        kind !== 'name' ? [label] : /^["'“‘]/.test(typed) ? [inQuotes(label)] : [label, inQuotes(label)];
      for (const form of forms) {
        if (found.size >= limit || tried.size >= mostTries) return [...found.values()];
        const next = before + form;
        const finished = closed(`${next} ${tree.ending}`.trimEnd());
        if (found.has(next) || (isAtGap && foldName(next) === foldName(text))) break;
        if (tried.has(finished) || !isUnderstood((tried.add(finished), finished), attempt)) continue;
        found.set(next, {
          text: next,
          label,
          kind,
          complete: finished === next || isUnderstood(next, attempt),
        });
        break;
      }
    }
  }
  return [...found.values()];
}

const closed = (text: string): string =>
  text + ')'.repeat(Math.max(0, text.split('(').length - text.split(')').length));

/** Folded, with its last space, which shows that a word is finished. */
const prefixOf = (typed: string): string => foldName(typed) + (/\S\s+$/.test(typed) ? ' ' : '');

function labelsFor(
  expectation: Exclude<Expectation, { kind: 'time' }>,
  typed: string,
  limit: number,
): string[] {
  const isMatch = (text: string): boolean => foldName(text).startsWith(prefixOf(typed));
  if (expectation.kind !== 'name') return [expectation.text].filter(isMatch);
  const names = expectation.slot.names.startingWith(prefixOf(typed.replace(/^["'“‘]/, '')), limit);
  return [...['anything'].filter((text) => typed !== '' && isMatch(text)), ...names];
}

/** Whole time phrases that begin with what was typed. */
function timesFor(typed: string, clock: Clock): string[] {
  if (typed === '') return TIMES.slice(0, TIMES_WHEN_UNTYPED);
  const finished = typed.replace(/\S*$/, '');
  const endings = [
    ...MONTHS,
    ...(/^(?:in|on) $/i.test(finished) ? [] : PERIODS),
    'week',
    'month',
    'year',
    'days',
    'days ago',
    'weeks ago',
  ];
  const candidates = [
    ...TIMES,
    ...(finished ? endings.map((ending) => finished + ending) : []),
    ...TIME_OPENINGS.map((opening) => `${opening} ${MONTHS[0]}`),
  ];
  return candidates.filter(
    (text) => foldName(text).startsWith(prefixOf(typed)) && 'calls' in (readTimePhrase(text, clock) ?? {}),
  );
}
