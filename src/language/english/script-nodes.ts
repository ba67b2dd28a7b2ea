import type { Unplaced } from '../script/print-script.js';
import type { Argument, Call, TextSyntax } from '../script/syntax.js';

// Builders for the syntax nodes that a question is translated into.

export type CallNode = Unplaced<Call>;
export type ArgumentNode = Unplaced<Argument>;

export const call = (name: string, ...args: ArgumentNode[]): CallNode => ({
  kind: 'call',
  name,
  args,
  named: [],
});

/** An identifier, a unit or a number. */
export const bare = (word: string | number): Unplaced<TextSyntax> => ({
  kind: 'text',
  text: String(word),
  isQuoted: false,
});

export const quotedText = (text: string): Unplaced<TextSyntax> => ({ kind: 'text', text, isQuoted: true });
