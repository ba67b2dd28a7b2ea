import {
  AGENTS,
  DESTINATIONS,
  isParticiple,
  isVerbal,
  ORIGINS,
  PLACES,
  PREPOSITIONS,
  VERBS,
} from './cues.js';
import type { Role } from './roles.js';
import { firstOf, mentions, setOf } from './words.js';

const TRANSITIVE = setOf('visited attended joined won met');

/** For each parameter, the words that may introduce it in a question, the most natural first. No two share any. */
export function leadInsOf(params: readonly Role[], verb = ''): string[][] {
  const used = new Set<string>();
  return params.map(({ words, noun, path }, index) => {
    const last = words.at(-1) ?? '';
    const options: [holds: boolean, ...leadIns: string[]][] = [
      [index === 0 && TRANSITIVE.has(verb), ''],
      [VERBS.has(words[0] ?? '') || (words.length === 1 && isParticiple(last)), `that ${words.join(' ')}`],
      [words.length > 2 && isParticiple(words[0]) && PREPOSITIONS.has(words[1]!), words.join(' ')],
      [isVerbal(words) && PREPOSITIONS.has(last), words.join(' '), last],
      [noun.length === 1 && mentions(noun, DESTINATIONS), 'to'],
      [noun.length === 1 && mentions(noun, ORIGINS), 'from'],
      [path.length === 1 && mentions(noun.slice(-1), PLACES) && !mentions(noun, ORIGINS), 'in', 'at'],
      [noun.length > 0 && !isVerbal(words), `with ${noun.join(' ')}`],
      [noun.length === 1 && mentions(noun, AGENTS) && !mentions(noun, ORIGINS), 'by'],
      [path.at(-1)!.isInverse === true, 'for'],
      [index === 0, 'of', 'with'],
    ];
    const free = options
      .flatMap(([holds, ...leadIns]) => (holds ? leadIns : []))
      .filter((leadIn) => !used.has(leadIn));
    const leadIns = free.length > 0 ? free : [`with ${firstOf(noun, ['value']).join(' ')} no${index + 1}`];
    for (const leadIn of leadIns) used.add(leadIn);
    return leadIns;
  });
}
