import { Diagnostics, fail } from '../core/index.js';
import {
  isScript,
  keysOf,
  phraseTreeOf,
  wordingsOf,
  type Lexicon,
  type Operator,
  type OperatorEntry,
  type Predicate,
  type PredicateEntry,
} from '../language/index.js';
import type { RunContext } from '../plan/index.js';
import type { Data } from './loading/load-data.js';

const lexicons = new WeakMap<Data, Lexicon>();

/** What questions in English can speak of. Throws the errors of every phrase that is broken. */
export function lexiconOf(data: Data, context: Omit<RunContext, 'warnings'>): Lexicon {
  const known = lexicons.get(data);
  if (known) return known;
  const { predicates, operators } = data.definitions.engine.mappings;
  const errors = new Diagnostics();
  const withWarnings = { ...context, warnings: new Diagnostics() };
  const lexicon = {
    predicates: predicates
      .values()
      .flatMap((each) => errors.attempt(() => predicateEntry(each, data, withWarnings)) ?? []),
    operators: operators.values().flatMap((each) => errors.attempt(() => operatorEntry(each)) ?? []),
    examples: predicates
      .values()
      .flatMap(({ examples }) => examples.map(({ text }) => text.trim()).filter((text) => !isScript(text))),
  };
  errors.throwIfAny();
  lexicons.set(data, lexicon);
  return lexicon;
}

function predicateEntry(
  predicate: Predicate,
  { definitions, backend }: Data,
  context: RunContext,
): PredicateEntry {
  const { name, at, params, phrases, time, event, measures } = predicate;
  const { conditions, parameters } = definitions.engine.check(predicate, context.clock)!;
  const slots = params.map((each, index) => ({
    name: each.name,
    type: each.type,
    isRequired: each.type !== 'name' && !each.default,
    names: backend.namesFor(parameters[index]!, conditions, context),
  }));
  return {
    name,
    slots,
    phrases: phraseTreeOf({ text: name, at }, slots, phrases),
    isDated: time.length > 0 || event !== undefined,
    measures: measures
      .values()
      .map((each) => ({ name: each.name, variable: each.variable.name, terms: each.variable.terms.names() })),
  };
}

function operatorEntry({ name, phrases }: Operator): OperatorEntry {
  const wordings = phrases.flatMap((phrase) =>
    wordingsOf(phrase).map((wording) =>
      keysOf(wording).length > 0 && !/[{}]/.test(wording)
        ? wording
        : fail(
            'invalid-phrase',
            "An operator's phrase needs words, and takes no parameter.",
            phrase.at,
            'Write one such as: most often.',
          ),
    ),
  );
  return { name, wordings };
}
