import { fail, listOf, quoted, type Place, type Source } from '../../../core/index.js';
import type { Names } from '../../../plan/index.js';
import type { Attempt } from '../attempt.js';
import { isUnderstood, type Meanings } from '../meanings.js';
import { paraphraseOf } from '../output/paraphrase.js';
import { clausesOf } from '../question.js';
import { tokensOf } from '../tokens/tokens-at.js';
import { kindOf } from '../vocabulary/fields.js';
import { inQuotes } from '../words.js';
import {
  likeliestPredicate,
  offer,
  onlyUnderstood,
  respellings,
  unknownWordHint,
  whatCanBeAsked,
} from './hints.js';

// Errors that point at the words.

const MOST_CHOICES = 6;
const MOST_NAME_WORDS = 8;
const BEYOND_THE_DATA = /^(?:why|predict\w*|forecast\w*|will|should|would|explain|recommend\w*|correlat\w+)$/;

const placeOf = ({ text, words }: Attempt, source: Source, position: number): Place => ({
  source,
  offset: source.text.indexOf(text) + (words[position]?.start ?? words.at(-1)?.end ?? 0),
});

export function refuseAmbiguous(meanings: Meanings, attempt: Attempt, source: Source): never {
  const questions = [...meanings.values()];
  const [one, other] = questions.map(({ tree }) => clausesOf(tree));
  const parting = one!.find((clause, index) => clause !== other![index]) ?? one!.at(-1)!;
  const offers = onlyUnderstood(questions.map(paraphraseOf), attempt, MOST_CHOICES);
  const scripts = [...meanings.keys()].slice(0, MOST_CHOICES).map((script) => script.replaceAll('\n', '; '));
  return fail(
    'ambiguous-question',
    `This is ambiguous: it can be read in ${meanings.size} ways.`,
    placeOf(attempt, source, parting.start),
    offers.length > 1
      ? offer(offers, 'Ask one of these')
      : `Run the script that you mean: ${listOf(scripts)}`,
  );
}

type Refuse = (
  code: string,
  message: string,
  position: number,
  corrected?: readonly string[],
  lead?: string,
) => never;

export function refuseUnread(attempt: Attempt, source: Source): never {
  const { words, furthest, misfit } = attempt;
  const refuse: Refuse = (code, message, position, corrected = [], lead) => {
    const offers = onlyUnderstood(corrected, attempt);
    return fail(
      code,
      message,
      placeOf(attempt, source, position),
      offers.length > 0 ? offer(offers, lead) : whatCanBeAsked(attempt),
    );
  };
  if (words.length === 0) refuse('unknown-words', 'The question is empty.', 0);
  const beyond = words.findIndex(({ key }, position) => position >= furthest && BEYOND_THE_DATA.test(key));
  if (beyond >= 0)
    refuse('unknown-words', `The data cannot answer ${quoted(attempt.slice(beyond, beyond + 1))}.`, beyond);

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
    if (misfit && endings.length === 0) refuse('invalid-question', misfit.message, misfit.start);
    if (
      endings.length === 0 &&
      !attempt.text.includes('(') &&
      !attempt.isAt(furthest - 1, /^(?:and|or|then|not|but|of|by|to|from|in|at|with)$/)
    )
      refuse('invalid-question', 'LORI knows these words, but not what they ask together.', 0);
    const finished = endings.map((ending) => `${attempt.slice(0, furthest)} ${ending}`.trim());
    const message = `The question is not finished after ${quoted(attempt.slice(furthest - 1, furthest))}.`;
    refuse('unfinished-question', message, furthest, [...finished, `${attempt.slice(0, furthest)})`]);
  }

  const end = endOfUnknown(attempt, furthest);
  const message = `LORI does not understand ${quoted(attempt.slice(furthest, end))} here.`;
  const respelt = onlyUnderstood(respellings(attempt), attempt);
  if (respelt.length === 0) refuseUnknownName(attempt, end, refuse);
  return fail(
    'unknown-words',
    message,
    placeOf(attempt, source, furthest),
    respelt.length > 0 ? offer(respelt) : unknownWordHint(attempt, furthest, end),
  );
}

/** Throws if the words are much like a name of the data, or stand where only a name could. */
function refuseUnknownName(attempt: Attempt, last: number, refuse: Refuse): void {
  const { furthest } = attempt;
  const message = (start: number): string =>
    `Nothing in the data is called ${quoted(attempt.slice(start, last))}.`;
  const correct = (start: number, names: readonly string[]): string[] =>
    names.slice(0, 3).map((name) => {
      const plain = attempt.replaced(start, last, name);
      return isUnderstood(plain, attempt) ? plain : attempt.replaced(start, last, inQuotes(name));
    });
  const isDueAt = (start: number): Names[] =>
    attempt.expected[start]!.flatMap((each) => (each.kind === 'name' ? each.slot.names : []));
  const isCapitalised = furthest > 0 && /^\p{Lu}/u.test(attempt.slice(furthest, last));
  const ofFields = (likeliestPredicate(attempt)?.vocabulary.fields ?? []).flatMap(
    (field) => (kindOf(field) === 'name' && field.names) || [],
  );
  for (let start = furthest; start >= Math.max(0, furthest - 2); start--) {
    const lists = new Set([...isDueAt(start), ...(isCapitalised && start === furthest ? ofFields : [])]);
    // A name that was read already is no correction: it would only drop the words after it.
    const near = [...lists]
      .flatMap((names) => names.nearest(attempt.slice(start, last)))
      .filter((name) => name.length > attempt.slice(start, furthest).length);
    const corrected = onlyUnderstood(correct(start, near), attempt);
    if (corrected.length > 0) refuse('unknown-name', message(start), start, corrected, 'Did you mean');
  }
  // After a joiner, a name is only one of the things that could come.
  const isDue =
    isDueAt(furthest).length > 0 && !attempt.expected[furthest]!.some(({ kind }) => kind === 'word');
  if (isDue || isCapitalised) refuse('unknown-name', message(furthest), furthest);
}

/** Where the words that nothing accounts for end. */
function endOfUnknown(attempt: Attempt, start: number): number {
  const predicate = likeliestPredicate(attempt);
  const tokens = predicate ? tokensOf(attempt, predicate) : [];
  let end = start + 1;
  while (
    end < Math.min(attempt.words.length, start + MOST_NAME_WORDS) &&
    tokens[end]?.length === 0 &&
    attempt.keyAt(end) !== ')'
  )
    end++;
  return end;
}
