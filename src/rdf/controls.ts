/** Writes control characters as `\u` escapes, which JSON and Turtle both read, so that no terminal obeys them. */
export const escapeControls = (text: string): string =>
  text.replace(
    /[^\P{Cc}\n]|[\u202a-\u202e\u2066-\u2069]/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
