import type { Sink } from './sink.js';
import { SyntaxFault } from './syntax-fault.js';

type Checks = Pick<Sink, 'checkNesting' | 'drop'>;

export function faultAt(text: string, offset: number, message: string, hint: string): SyntaxFault {
  const lines = text.slice(0, offset).split('\n');
  return new SyntaxFault(message, hint, lines.length, lines.at(-1)!.length + 1);
}

/** Throws a SyntaxFault where the text is not JSON, or nests too deeply. */
export function parseJson(text: string, sink: Checks): unknown {
  scanJson(text, sink);
  try {
    return JSON.parse(text);
  } catch {
    throw jsonFault(text);
  }
}

/** Where and why a text that starts at this line and column is not JSON. */
export function jsonFault(text: string, line = 1, column = 1): SyntaxFault {
  let offset = text.length;
  try {
    JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const [, dots, excerpt] = /, (\.\.\.)?"([^]*?)"(?:\.\.\.)? is not valid/.exec(message) ?? [];
    const token = /^Unexpected token '(.)'/.exec(message)?.[1];
    // The excerpt begins ten characters before the fault, unless the text does sooner.
    const inExcerpt =
      excerpt && text.indexOf(excerpt) + (dots ? 10 : Math.max(excerpt.indexOf(token ?? ''), 0));
    offset = Number(/position (\d+)/.exec(message)?.[1] ?? inExcerpt ?? offset);
  }
  const hint =
    offset >= text.trimEnd().length
      ? 'Is the file cut short?'
      : 'JSON wants double quotes, and allows no comments and no comma before a closing bracket.';
  const lines = text.slice(0, offset).split('\n');
  return new SyntaxFault(
    'This is not valid JSON.',
    hint,
    line + lines.length - 1,
    lines.at(-1)!.length + (lines.length > 1 ? 1 : column),
  );
}

/** Finds what `JSON.parse` does not tell: the depth, and keys that are repeated, of which it keeps the last. */
export function scanJson(text: string, sink: Checks, firstLine = 1): void {
  const keys: (Set<string> | undefined)[] = [];
  let [line, opened, string] = [firstLine, -1, ''];
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '\n') line++;
    else if (character === '\\') index++;
    else if (character === '"')
      [opened, string] = opened < 0 ? [index, ''] : [-1, text.slice(opened + 1, index)];
    else if (opened >= 0) continue;
    else if (character === '{' || character === '[')
      sink.checkNesting(keys.push(character === '{' ? new Set() : undefined), line);
    else if (character === '}' || character === ']') keys.pop();
    else if (character === ':' && keys.at(-1)?.has(string)) sink.drop('repeat', string, line);
    else if (character === ':') keys.at(-1)?.add(string);
  }
}

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A copy in which every key and every string is changed. */
export function mapStrings(value: unknown, change: (text: string) => string): unknown {
  if (typeof value === 'string') return change(value);
  if (Array.isArray(value)) return value.map((item) => mapStrings(item, change));
  if (!isObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [change(key), mapStrings(item, change)]),
  );
}
