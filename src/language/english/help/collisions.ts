import { diagnostic, quoted, type Diagnostic } from '../../../core/index.js';
import type { Lexicon } from '../lexicon.js';
import { keysOf, type Step } from '../phrases/phrase-tree.js';

const shapeOf = (steps: readonly Step[], part: 'type' | 'name'): string =>
  steps.map((step) => (typeof step === 'string' ? step : `{${step[part]}}`)).join(' ');

/** A warning for each two predicates, or two operators, that can be said in the same words. */
export function phraseCollisions({ predicates, operators }: Lexicon): Diagnostic[] {
  const wordings = [
    ...predicates.flatMap(({ name, phrases }) =>
      [...phrases.wordings()].map(([steps, { at }]) => ({
        name,
        at,
        key: shapeOf(steps, 'type'),
        text: shapeOf(steps, 'name'),
      })),
    ),
    ...operators.flatMap(({ name, wordings: texts }) =>
      texts.map((text) => ({ name, at: undefined, key: `(${keysOf(text).join(' ')})`, text })),
    ),
  ];
  const owners = new Map<string, string>();
  const warnings = new Map<string, Diagnostic>();
  for (const { name, at, key, text } of wordings) {
    const owner = owners.get(key) ?? name;
    owners.set(key, owner);
    const pair = `${owner} and ${name}`;
    if (owner === name || warnings.has(pair)) continue;
    const hint = 'Reword one of them. A question that fits both is refused as ambiguous.';
    warnings.set(
      pair,
      diagnostic(
        'phrase-collision',
        `The phrases of ${pair} collide: both can be ${quoted(text)}.`,
        at,
        hint,
      ),
    );
  }
  return [...warnings.values()];
}
