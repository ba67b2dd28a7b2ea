import { fail, listOf, nearest, quoted, UNIT_NAMES, type Place, type Source } from '../../core/index.js';
import type { Attempt } from './attempt.js';
import { JOINERS, MONTHS } from './keywords.js';
import { isUnderstood } from './meanings.js';
import { paraphraseOf } from './paraphrase.js';
import { clausesOf, type Question } from './question.js';
import { timesAt } from './read-times.js';
import { inQuotes } from './words.js';

// Errors that point at the words, and offer only questions that were tried and work.

const MOST_OFFERS = 3;
const MOST_TRIES = 12;
const MOST_NAME_WORDS = 8;

const placeOf = ({ words }: Attempt, source: Source, position: number): Place => ({
  source,
  offset: words[position]?.start ?? words.at(-1)?.end ?? 0,
});

const onlyUnderstood = (texts: readonly string[], attempt: Attempt): string[] =>
  [...new Set(texts)]
    .slice(0, MOST_TRIES)
    .filter((text) => isUnderstood(text, attempt))
    .slice(0, MOST_OFFERS);

const offer = (questions: readonly string[], lead = 'Try'): string =>
  `${lead}: ${listOf(questions.map((text) => `“${text}”`))}`;

export function refuseAmbiguous(
  meanings: ReadonlyMap<string, Question>,
  attempt: Attempt,
  source: Source,
): never {
  const questions = [...meanings.values()];
  const [one, other] = questions.map(({ tree }) => clausesOf(tree));
  const parting = one!.find((clause, index) => clause !== other![index]) ?? one!.at(-1)!;
  const offers = onlyUnderstood(questions.map(paraphraseOf), attempt);
  const scripts = [...meanings.keys()].slice(0, MOST_OFFERS).map((script) => script.replaceAll('\n', '; '));
  return fail(
    'ambiguous-question',
    `This is ambiguous: it can be read in ${meanings.size} ways.`,
    placeOf(attempt, source, parting.start),
    offers.length > 1
      ? offer(offers, 'Ask one of these')
      : `Run the script that you mean: ${listOf(scripts)}`,
  );
}

export function refuseUnread(attempt: Attempt, source: Source): never {
  const { words, furthest } = attempt;
  const refuse: Refuse = (code, message, position, corrected, lead) => {
    const offers = onlyUnderstood(corrected, attempt);
    const hint = offers.length > 0 ? offer(offers, lead) : fallback(attempt);
    return fail(code, message, placeOf(attempt, source, position), hint);
  };
  if (words.length === 0) refuse('unknown-words', 'The question is empty.', 0, []);

  const [obstacle] = attempt.obstacles
    .filter(
      ({ end, isDeadEnd }) =>
        end > furthest ||
        end === words.length ||
        (isDeadEnd && end === furthest && !attempt.wholeAt.has(end)),
    )
    .sort((a, b) => b.end - a.end || a.start - b.start);
  if (obstacle) {
    const { start, end, message, instead = [] } = obstacle;
    refuse(
      'invalid-question',
      message,
      start,
      instead.map((text) => attempt.replaced(start, end, text)),
    );
  }
  if (furthest === words.length) {
    const endings = attempt.expected[furthest]!.flatMap((each) => {
      if (each.kind === 'name')
        return each.slot.names.startingWith('', 2).map((name) => `${name} ${each.tree.ending}`);
      return each.kind === 'word' ? [`${each.text} ${each.tree.ending}`] : [];
    });
    const finished = endings.map((ending) => `${attempt.slice(0, furthest)} ${ending}`.trim());
    const message = `The question is not finished after ${quoted(attempt.slice(furthest - 1, furthest))}.`;
    refuse('unfinished-question', message, furthest, [...finished, `${attempt.slice(0, furthest)})`]);
  }

  const respelt = respellings(attempt);
  if (onlyUnderstood(respelt, attempt).length === 0) refuseUnknownName(attempt, refuse);
  const unread = attempt.slice(furthest, endOfUnknown(attempt, furthest));
  const isSpare = !NEGATIONS.test(attempt.keyAt(furthest)!) && furthest + 1 < words.length;
  const shortened = isSpare
    ? [`${attempt.slice(0, furthest)} ${attempt.slice(furthest + 1, words.length)}`.trim()]
    : [];
  const corrected = onlyUnderstood(respelt, attempt).length > 0 ? respelt : shortened;
  return refuse('unknown-words', `LORI does not understand ${quoted(unread)} here.`, furthest, corrected);
}

const TIME_WORDS = [
  ...MONTHS,
  ...UNIT_NAMES,
  'around',
  'about',
  'before',
  'after',
  'between',
  'since',
  'until',
  'yesterday',
];
const MOST_RESPELT_WORDS = 5;
/** These are not typos: correcting one would offer the opposite question. */
const NEGATIONS = /^(?:no|not|never|without)$/;

/** The question with a typo corrected, at or soon after the place where reading stopped. */
function respellings(attempt: Attempt): string[] {
  const { furthest, words } = attempt;
  if (NEGATIONS.test(attempt.keyAt(furthest) ?? '')) return [];
  const known = attempt.expected[furthest]!.flatMap((each) => ('text' in each ? [each.text] : []));
  const correct = (start: number, end: number, candidates: readonly string[]): string[] =>
    nearest(attempt.slice(start, end), candidates)
      .filter((text) => text.split(' ').length === end - start && text.toLowerCase() !== attempt.keyAt(start))
      .map((text) => attempt.replaced(start, end, text));
  const ends = words.slice(furthest, furthest + MOST_RESPELT_WORDS).map((_, index) => furthest + index + 1);
  const isName = attempt.expected[furthest]!.every(({ kind }) => kind !== 'word' && kind !== 'joiner');
  return [
    ...ends.flatMap((end) => correct(furthest, end, known)),
    ...(isName
      ? []
      : ends
          .filter((end) => attempt.keyAt(end - 1)!.length > 3)
          .flatMap((end) => correct(end - 1, end, TIME_WORDS))),
  ];
}

type Refuse = (
  code: string,
  message: string,
  position: number,
  corrected: readonly string[],
  lead?: string,
) => never;

/** Throws if a name was due where reading stopped, or shortly before and the data has one much like it. */
function refuseUnknownName(attempt: Attempt, refuse: Refuse): void {
  const { furthest } = attempt;
  for (let start = furthest; start >= Math.max(0, furthest - MOST_NAME_WORDS); start--) {
    const slots = new Set(
      attempt.expected[start]!.flatMap((each) => (each.kind === 'name' ? [each.slot] : [])),
    );
    if (slots.size === 0) continue;
    const last = endOfUnknown(attempt, furthest);
    const message = (end: number): string =>
      `Nothing in the data is called ${quoted(attempt.slice(start, end))}.`;
    const correct = (end: number, names: readonly string[]): string[] =>
      names.map((name) => {
        const plain = attempt.replaced(start, end, name);
        return isUnderstood(plain, attempt) ? plain : attempt.replaced(start, end, inQuotes(name));
      });
    for (let end = last; end > furthest; end--) {
      const near = [...slots].flatMap(({ names }) => names.nearest(attempt.slice(start, end)));
      // A name that was read already is no correction: it would only drop the words after it.
      const others = near.filter(
        (name) => start === furthest || name.length > attempt.slice(start, furthest).length,
      );
      const corrected = onlyUnderstood(correct(end, others), attempt);
      if (corrected.length > 0) refuse('unknown-name', message(end), start, corrected, 'Did you mean');
    }
    // After a joiner, a name is only one of the things that could come.
    const isDue = start === furthest && !attempt.expected[start]!.some(({ kind }) => kind === 'word');
    if (!isDue) return;
    const some = [...slots].flatMap(({ names }) => [
      ...names.nearest(attempt.slice(start, last)),
      ...names.startingWith('', MOST_OFFERS),
    ]);
    refuse('unknown-name', message(last), start, correct(last, some));
  }
}

/** Where the words that nothing accounts for end: at a joiner, a time or another modifier. */
function endOfUnknown(attempt: Attempt, start: number): number {
  const openings = [
    ...Object.values(JOINERS).flat(),
    ...attempt.lexicon.operators.flatMap(({ wordings }) => wordings.map((text) => text.split(' '))),
    [','],
    [')'],
    ['with'],
  ];
  const isKnown = (position: number): boolean =>
    openings.some((keys) => attempt.after(position, keys) !== undefined) ||
    timesAt(attempt, position).length > 0;
  let end = start + 1;
  while (end < Math.min(attempt.words.length, start + MOST_NAME_WORDS) && !isKnown(end)) end++;
  return end;
}

/** The part of the question that was understood, and the examples most like it. */
function fallback(attempt: Attempt): string {
  const { lexicon, words, wholeAt } = attempt;
  const typed = new Set(words.map(({ key }) => key));
  const likeness = (text: string): number =>
    text
      .toLowerCase()
      .split(' ')
      .filter((word) => typed.has(word)).length;
  const examples = [...lexicon.examples, ...lexicon.predicates.map(({ phrases }) => phrases.ending)];
  const understood = [...wholeAt].sort((a, b) => b - a).map((end) => attempt.slice(0, end));
  const offers = onlyUnderstood(
    [
      ...onlyUnderstood(understood, attempt).slice(0, 1),
      ...examples.sort((a, b) => likeness(b) - likeness(a)),
    ],
    attempt,
  );
  return offers.length > 0
    ? offer(offers, 'These questions work')
    : '`lori predicates` lists what can be asked.';
}
