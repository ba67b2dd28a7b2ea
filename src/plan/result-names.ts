import { fail, quoted, suggest, wholly, WORD_CHARACTERS, type Place } from '../core/index.js';

export const RESULT_NAME = wholly(`(?!-)[${WORD_CHARACTERS}-]{1,60}`);

/** A result's name is also a file's, so it can name nothing else. */
export function requireResultName(name: string, at?: Place): string {
  if (RESULT_NAME.test(name)) return name.normalize();
  return fail(
    'invalid-name',
    `${quoted(name)} cannot name a result.`,
    at,
    'Use up to 60 letters, digits, _ and -.',
  );
}

export function refuseUnknownResult(
  name: string,
  known: readonly string[],
  at?: Place,
  otherwise = `Store it first: … -> StoreResult(${name}).`,
): never {
  return fail('unknown-result', `There is no result ${name}.`, at, suggest(name, known, otherwise));
}
