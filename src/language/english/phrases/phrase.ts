import { counted, fail, type Place } from '../../../core/index.js';

export interface Phrase {
  readonly text: string;
  readonly at?: Place;
}

const MOST_WORDINGS = 2000;
const MOST_NESTED = 16;
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']' };
const USAGE = 'A phrase looks like this: who (went|travelled) [abroad] to {place}.';

/** Every text that a phrase's choices and optional parts allow. Parameters stay as `{name}`. */
export function wordingsOf({ text, at }: Phrase): string[] {
  const refuse = (problem: string, hint = USAGE): never => fail('invalid-phrase', problem, at, hint);
  const pieces = text.split(/([()[\]|])/).filter(Boolean);
  let next = 0;

  function choice(closer: string | undefined, depth: number): string[] {
    const finished: string[] = [];
    let current = [''];
    for (let piece = pieces[next++]; piece !== closer; piece = pieces[next++]) {
      if (piece === undefined) return refuse(`This phrase lacks a "${closer}".`);
      if (piece === ')' || piece === ']') refuse(`This phrase has a "${piece}" that closes nothing.`);
      if (piece === '|') {
        finished.push(...current);
        current = [''];
        continue;
      }
      if (depth > MOST_NESTED) refuse(`This phrase nests more than ${MOST_NESTED} deep.`, 'Split it.');
      const endings = Object.hasOwn(CLOSERS, piece) ? choice(CLOSERS[piece], depth + 1) : [piece];
      if (finished.length + current.length * endings.length > MOST_WORDINGS)
        refuse(`This phrase has more than ${counted(MOST_WORDINGS, 'wording')}.`, 'Give it fewer choices.');
      current = current.flatMap((opening) => endings.map((ending) => opening + ending));
    }
    return [...finished, ...current, ...(closer === ']' ? [''] : [])];
  }

  return [...new Set(choice(undefined, 0).map((wording) => wording.replace(/\s+/g, ' ').trim()))];
}
