import { AUXILIARIES, isParticiple, PREPOSITIONS } from './cues.js';
import { mentions, plural, setOf, without, type Words } from './words.js';

/** Verbs that need no "was". */
const ACTIVE =
  setOf(`took started began ended finished stopped arrived departed died joined left expired resigned failed
  retired graduated moved signed checked occurred happened visited travelled recovered`);
/** Verbs that are said of the one who takes part, and not of the event. */
const PERSONAL = setOf(
  'born died took admitted discharged hired joined left resigned retired graduated signed checked recovered',
);
const OFFICES = setOf('office term president minister mayor governor senator position');

const many = (noun: Words): string => plural(noun).join(' ');

/** "which orders were shipped", "who was born". The likelier comes first, and the other serves if that is taken. */
export function datePhrases(verb: Words, noun: Words): string[] {
  const say = (auxiliary: string): string => (ACTIVE.has(verb[0]!) ? verb : [auxiliary, ...verb]).join(' ');
  return [...(PERSONAL.has(verb[0]!) ? [`who ${say('was')}`] : []), `which ${many(noun)} ${say('were')}`];
}

export const intervalPhrase = (noun: Words): string =>
  `which ${many(noun)} were (active|open|ongoing|in progress)`;

export const linkPhrase = (subject: Words, verb: string, param: string): string =>
  `which ${many(subject)} ${verb} {${param}}`;

/** Only the prepositions tell an origin from a destination. */
export function pairPhrase(noun: Words, from: string, to: string): string | undefined {
  const verb = /^sender/.test(from) ? 'were sent' : 'went';
  return /^home/.test(from) ? undefined : `which ${many(noun)} ${verb} [from {${from}}] [to {${to}}]`;
}

/** How the rows of a table of terms or memberships are said. */
export function statePhrase(cues: Words, param: string | undefined): string | undefined {
  if (mentions(cues, setOf('member membership'))) return `who was a member${param ? ` of {${param}}` : ''}`;
  return mentions(cues, OFFICES) ? 'who was in office' : undefined;
}

/** What follows "who", for a property that is named like "member of", "works for" or "position held". */
export function statementVerb(said: Words): string | undefined {
  const words = without(said, AUXILIARIES);
  const [first = '', last = ''] = [words[0], words.at(-1)];
  if (first === 'member') return 'was a member of';
  if (words.length === 2 && isParticiple(last)) return last === 'held' ? '(held|was)' : last;
  const isPresent = /[^su]s$/.test(first) && !AUXILIARIES.has(said[0]!);
  if (isPresent || (words.length === 1 && isParticiple(first))) return words.join(' ');
  if (words.length < 2 || !PREPOSITIONS.has(last)) return undefined;
  return `was ${isParticiple(first) ? '' : '[a|an|the] '}${words.join(' ')}`;
}
