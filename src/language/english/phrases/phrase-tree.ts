import { fail, nameKey, quoted, suggest } from '../../../core/index.js';
import type { Names } from '../../../plan/index.js';
import { OPENERS } from '../keywords.js';
import { ARTICLES, spokenName, wordsOf } from '../words.js';
import { wordingsOf, type Phrase } from './phrase.js';

/** A predicate's parameter, as a phrase holds it. */
export interface Slot {
  readonly name: string;
  readonly type: 'name' | 'number' | 'unit' | 'time';
  readonly isRequired: boolean;
  readonly names: Names;
}

/** A word's key, or a parameter. */
export type Step = string | Slot;

/** A predicate's wordings, with their common beginnings shared. */
export class PhraseTree {
  readonly branches = new Map<Step, PhraseTree>();
  /** The phrase that ends here, if one does. */
  phrase: Phrase | undefined;

  add([step, ...rest]: readonly Step[], phrase: Phrase): void {
    if (step === undefined) return void (this.phrase ??= phrase);
    if (!this.branches.has(step)) this.branches.set(step, new PhraseTree());
    this.branches.get(step)!.add(rest, phrase);
  }

  *wordings(before: readonly Step[] = []): Generator<readonly [steps: readonly Step[], phrase: Phrase]> {
    if (this.phrase) yield [before, this.phrase];
    for (const [step, tree] of this.branches) yield* tree.wordings([...before, step]);
  }

  /** Some words that finish a clause from here. */
  get ending(): string {
    const [steps] = this.wordings().next().value as [Step[]];
    return steps.map(sampleOf).join(' ');
  }
}

const SAMPLES = { name: 'anything', number: '1', unit: 'week', time: 'now' };

export const sampleOf = (step: Step): string => (typeof step === 'string' ? step : SAMPLES[step.type]);

/** The keys that a text must be asked with. Articles and commas never matter. */
export const keysOf = (text: string): string[] =>
  wordsOf(text)
    .map(({ key, quoted: inner }) => inner ?? key)
    .filter((key) => key !== ',' && !ARTICLES.has(key));

const MOST_STEPS = 64;

export function phraseTreeOf(
  predicate: Phrase,
  slots: readonly Slot[],
  phrases: readonly Phrase[],
): PhraseTree {
  const tree = new PhraseTree();
  for (const phrase of phrases) {
    for (const wording of wordingsOf(phrase)) {
      const steps = stepsOf(wording, phrase, slots);
      tree.add(steps, phrase);
      const opener = OPENERS.find((keys) => keys.every((key, index) => steps[index] === key));
      const rest = steps.slice(opener?.length);
      if (opener && rest.some((step) => typeof step === 'string')) tree.add(rest, phrase);
    }
  }
  if (phrases.length > 0) return tree;
  const spoken = spokenName(predicate.text);
  const words = keysOf(spoken).length > 0 ? keysOf(spoken) : spoken.split(' ');
  for (let given = slots.findLastIndex(({ isRequired }) => isRequired) + 1; given <= slots.length; given++)
    tree.add([...words, ...slots.slice(0, given)], predicate);
  return tree;
}

function stepsOf(wording: string, { at }: Phrase, slots: readonly Slot[]): Step[] {
  const refuse = (message: string, hint: string): never => fail('invalid-phrase', message, at, hint);
  const names = slots.map(({ name }) => name);
  const steps = wording.split(/\{([^{}]*)\}/).flatMap((piece, index): Step[] => {
    if (index % 2 === 0)
      return /[{}]/.test(piece)
        ? refuse('A brace in this phrase has no partner.', 'Write {param}.')
        : keysOf(piece);
    const slot = slots.find(({ name }) => nameKey(name) === nameKey(piece.trim()));
    return [
      slot ?? refuse(`The predicate has no parameter ${piece}.`, suggest(piece, names, 'Add it to params.')),
    ];
  });
  if (steps.length === 0) refuse('This phrase can be said with no words.', 'Let one word be required.');
  if (steps.length > MOST_STEPS) refuse(`This phrase has more than ${MOST_STEPS} words.`, 'Shorten it.');
  for (const slot of slots) {
    if (steps.indexOf(slot) !== steps.lastIndexOf(slot))
      refuse(`This phrase has {${slot.name}} twice.`, 'Remove one of the two.');
    if (slot.isRequired && !steps.includes(slot))
      refuse(
        `The wording ${quoted(wording)} lacks {${slot.name}}.`,
        `Add it, or give the ${slot.type} a default.`,
      );
  }
  return steps;
}
