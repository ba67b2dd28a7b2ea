import { foldName, type Clock } from '../../../core/index.js';
import type { Unplaced } from '../../script/print-script.js';
import type { Statement } from '../../script/syntax.js';
import type { Attempt, Expectation } from '../attempt.js';
import { MONTHS } from '../keywords.js';
import { isUnderstood, meaningsIn, readMeanings } from '../meanings.js';
import { witnessScript } from '../output/side-scripts.js';
import { readTimePhrase } from '../time/time-phrase.js';
import { requireShort } from '../understand.js';
import { KEYWORD_TEXTS } from '../tokens/keywords.js';
import { isWordOfTime } from '../time/canonical-text.js';
import { likelyPredicates } from '../vocabulary/likely-predicates.js';
import { indexOf } from '../vocabulary/word-index.js';
import { inQuotes, type Word } from '../words.js';
import { suggestionsAt, type Suggestion } from './suggestions.js';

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
const MOST_TYPED_WORDS = 3;
const TRIES_PER_COMPLETION = 4;
/** Each try reads the whole text again, so a long one gets fewer. */
const MOST_CHARACTERS_TRIED = 20_000;

/** A completion, with a script that has rows if a question can follow from it that has. */
export interface Candidate extends Completion {
  readonly witness: Unplaced<Statement>[];
}

/** What may come next. Each completion is tried out, and offered only if a question can follow from it. */
export function* complete(attempt: Attempt, limit: number): Generator<Candidate> {
  const { text, words, clock } = attempt;
  requireShort(text);
  meaningsIn(attempt, 'phrases');
  const isAtGap = words.length === 0 || /[\s,(]$/.test(text);
  const positions = [...attempt.expected.keys()].slice(0, isAtGap ? undefined : -1);
  const places = [
    ...positions.flatMap((position) =>
      attempt.expected[position]!.map((each) => ({ ...fromPhrase(each), position, rank: 0 })),
    ),
    ...positions
      .slice(-MOST_TYPED_WORDS)
      .flatMap((position) =>
        suggestionsAt(attempt, position).map((each) => ({ ...each, position, rank: 1 })),
      ),
  ].sort(
    (a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || a.rank - b.rank || a.position - b.position,
  );

  const [found, tried] = [new Set<string>(), new Set<string>()];
  const mostTries = Math.min(limit * TRIES_PER_COMPLETION, MOST_CHARACTERS_TRIED / (text.length + 1));
  for (const { kind, labels, ending, position } of places) {
    const offset = words[position]?.start ?? text.length;
    const [before, typed] = [text.slice(0, offset).replace(/,$/, ', '), text.slice(offset)];
    const prefix = prefixOf(typed.replace(/^["'“‘]/, ''));
    const fitting = labels
      ? labels(prefix, limit).filter(
          (label) => kind === 'name' || foldName(label).startsWith(prefixOf(typed)),
        )
      : attempt.once(`times ${offset}`, () => timesFor(typed, clock));
    // Plain names of the same fields read alike, so one of them is tried for all.
    const alike = new Map<string | undefined, Candidate | undefined>();
    for (const label of fitting) {
      const sort = kind === 'name' && !/^["'“‘]/.test(typed) ? sortOfName(attempt, label) : undefined;
      const model = alike.get(sort);
      if (sort !== undefined && alike.has(sort)) {
        const next =
          model && model.text.replace(new RegExp(`${RegExp.escape(model.label)}(?="?$)`), () => label);
        if (next && !found.has(next) && !(isAtGap && foldName(next) === foldName(text))) {
          found.add(next);
          yield { ...model, text: next, label, witness: renamed(model.witness, model.label, label) };
        }
        continue;
      }
      const forms =
        kind !== 'name' ? [label] : /^["'“‘]/.test(typed) ? [inQuotes(label)] : [label, inQuotes(label)];
      for (const form of forms) {
        if (tried.size >= mostTries) return;
        const next = before + form;
        const finished = closed(`${next} ${ending}`.trimEnd());
        if (found.has(next) || (isAtGap && foldName(next) === foldName(text))) break;
        const [question, other] = tried.has(finished)
          ? []
          : readMeanings(attempt.withText(finished), true).values();
        tried.add(finished);
        alike.set(sort, undefined);
        if (!question || other || question.warnings.length > 0) continue;
        found.add(next);
        const isComplete = finished === next || isUnderstood(next, attempt);
        const candidate = { text: next, label, kind, complete: isComplete, witness: witnessScript(question) };
        alike.set(sort, candidate);
        yield candidate;
        break;
      }
    }
  }
}

/** Which fields have a name, unless one of its words means something else as well. */
function sortOfName(attempt: Attempt, name: string): string | undefined {
  const own = attempt.withText(name);
  const { other } = indexOf(attempt.lexicon);
  const isPlain = ({ key }: Word, at: number): boolean =>
    /^[a-z]{4,}$/.test(key) &&
    !isWordOfTime(key) &&
    !KEYWORD_TEXTS.includes(key) &&
    !own.isWordOfProject(at) &&
    !other.has(own.stemsAt(at).join());
  if (!/^\p{Lu}[\p{L} ]+$/u.test(name) || !own.words.every(isPlain) || attempt.text.includes(name))
    return undefined;
  return likelyPredicates(attempt, 0)
    .flatMap(({ vocabulary }) => vocabulary.fields.map(({ names }) => names?.fit(name)))
    .join();
}

/** A script with one name in the place of another. */
function renamed<T>(node: T, from: string, to: string): T {
  if (typeof node !== 'object' || node === null) return node;
  if (Array.isArray(node)) return node.map((each: unknown) => renamed(each, from, to)) as T;
  if ('isQuoted' in node && 'text' in node && node.text === from) return { ...node, text: to };
  return Object.fromEntries(Object.entries(node).map(([key, each]) => [key, renamed(each, from, to)])) as T;
}

function fromPhrase(expectation: Expectation): Omit<Suggestion, 'kind'> & Pick<Completion, 'kind'> {
  const { kind, tree } = expectation;
  if (kind === 'time') return { kind, ending: tree.ending };
  const labels = (prefix: string, limit: number): string[] =>
    expectation.kind === 'name'
      ? [
          ...(prefix !== '' && 'anything'.startsWith(prefix) ? ['anything'] : []),
          ...expectation.slot.names.startingWith(prefix, limit),
        ]
      : [expectation.text];
  return { kind, labels, ending: tree.ending };
}

const closed = (text: string): string =>
  text + ')'.repeat(Math.max(0, text.split('(').length - text.split(')').length));

/** Folded, with its last space, which shows that a word is finished. */
const prefixOf = (typed: string): string => foldName(typed) + (/\S\s+$/.test(typed) ? ' ' : '');

/** Whole time phrases that begin with what was typed. */
function timesFor(typed: string, clock: Clock): string[] {
  // "By" leads to a breakdown.
  if (/^by /i.test(typed)) return [];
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
