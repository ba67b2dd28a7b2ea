// A comment or a label may come first. A question can open with a bracket too, but not with a variable or a prefix.
const SCRIPT_OPENING =
  /^\s*(?:#|(?:[^\s:(]+\s*:\s*)?(?:[^\s(]+\(|[A-Z\d_]+\s+\(|\w+\s*(?:->|→)|\(\s*(?:[?<[]|[^\s:]*:)))/;

/** Whether a text is a script, and not a question in English. */
export const isScript = (text: string): boolean => SCRIPT_OPENING.test(text);
