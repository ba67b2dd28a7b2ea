import type { Clock } from '../../core/index.js';
import { Attempt, keysOf, readMeanings, wordingsOf, type Lexicon } from '../../language/index.js';

const SLOT = '{}';

const shapesOf = (phrase: string): string[] =>
  wordingsOf({ text: phrase }).map((wording) => keysOf(wording.replace(/\{[^{}]*\}/g, SLOT)).join(' '));

/** The wordings that are in use, in the project's mappings or earlier in the draft. */
export class PhraseBook {
  private readonly taken = new Set<string>();

  constructor(
    private readonly lexicon: Lexicon,
    private readonly clock: Clock,
  ) {
    for (const { phrases } of lexicon.predicates)
      for (const [steps] of phrases.wordings())
        this.taken.add(steps.map((step) => (typeof step === 'string' ? step : SLOT)).join(' '));
    for (const { wordings } of lexicon.operators)
      for (const each of wordings) this.taken.add(keysOf(each).join(' '));
  }

  isFree(phrase: string): boolean {
    // "who had flu" is no wording of "who had {disease}", but is read by it.
    const isRead = (shape: string): boolean =>
      !shape.includes(SLOT) && readMeanings(new Attempt(shape, this.lexicon, this.clock)).size > 0;
    return !shapesOf(phrase).some((shape) => this.taken.has(shape) || isRead(shape));
  }

  take(phrases: readonly string[]): void {
    for (const shape of phrases.flatMap(shapesOf)) this.taken.add(shape);
  }
}
