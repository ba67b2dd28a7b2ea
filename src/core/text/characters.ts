// Ranges for a character class, much as Turtle has them. Unicode's own classes take milliseconds
// to compile for each pattern, which every command would pay.

export const LETTERS = String.raw`A-Za-z\u00aa\u00b5\u00ba\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u1fff\u2070-\u218f\u2c00-\u2fef\u3005-\ufdcf\ufdf0-\ufefe\uff10-\uffef`;

export const WORD_CHARACTERS = `${LETTERS}0-9_`;

export const IDENTIFIER = `[${LETTERS}_][${WORD_CHARACTERS}]*`;

export const wholly = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`);

export const sticky = (pattern: string): RegExp => new RegExp(pattern, 'y');
