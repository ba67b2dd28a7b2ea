import type { Attempt } from '../attempt.js';
import { AMOUNT_RULES } from './amount-rivals.js';
import { FIELD_RULES } from './field-rivals.js';
import { NAME_RULES } from './name-rivals.js';
import type { Token } from './token.js';
import { WORD_RULES } from './word-rivals.js';

const RULES = [...NAME_RULES, ...WORD_RULES, ...FIELD_RULES, ...AMOUNT_RULES];

/** The tokens at each word, with what their rivals add to their cost. */
export function amongRivals(tokens: readonly (readonly Token[])[], attempt: Attempt): Token[][] {
  const all = tokens.flat();
  return tokens.map((rivals) =>
    rivals.map((token) => ({
      ...token,
      cost: RULES.reduce(
        (cost, rule) => cost + (rule.givesWay(token, rivals, all, attempt) ? rule.penalty : 0),
        token.cost,
      ),
    })),
  );
}
