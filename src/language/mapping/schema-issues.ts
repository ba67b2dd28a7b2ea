import type * as z from 'zod';
import { listOf, suggest } from '../../core/index.js';

type Issue = z.core.$ZodIssue;

export interface Misfit {
  readonly code: string;
  readonly message: string;
  readonly hint: string;
  readonly path: readonly PropertyKey[];
  readonly isAboutKey?: boolean;
}

/** Makes zod's issue about an unknown key carry the known ones, for a suggestion. */
export const knownKeys = (shape: object): { error: (issue: { code?: string }) => string | undefined } => ({
  error: ({ code }) => (code === 'unrecognized_keys' ? Object.keys(shape).join(' ') : undefined),
});

/** Replaces each failed union with the issues of the alternative that the author meant. */
export function plainIssues(issues: readonly Issue[]): Issue[] {
  return issues.flatMap((issue) => {
    if (issue.code !== 'invalid_union') return [issue];
    const isOtherType = (each: Issue): boolean => each.path.length === 0 && each.code === 'invalid_type';
    const meant = issue.errors.map(plainIssues).find((alternative) => !alternative.some(isOtherType));
    const chosen = meant ?? plainIssues(issue.errors[0] ?? []);
    return chosen.length === 0
      ? [issue]
      : chosen.map((each) => ({ ...each, path: [...issue.path, ...each.path] }));
  });
}

const TYPES: Readonly<Record<string, readonly [name: string, hint: string]>> = {
  string: ['text', 'Put it in quotes. Without them, YAML reads { } as a map and [ ] as a list.'],
  number: ['a number', 'Write it with digits and a point, without quotes.'],
  int: ['a whole number', 'Write it with digits only.'],
  boolean: ['true or false', 'Write one of those, without quotes.'],
  array: ['a list', 'Write [a, b], or each item on a line that starts with "- ".'],
  tuple: ['a list', 'Write [a, b].'],
  object: ['a map', 'Write each entry as "key: value", indented below this one.'],
  record: ['a map', 'Write each entry as "key: value", indented below this one.'],
};

export function describeIssue(issue: Issue): Misfit[] {
  const { path } = issue;
  const key = path.findLast((step) => typeof step === 'string');
  const subject =
    key === undefined ? 'The file' : typeof path.at(-1) === 'number' ? `This item of ${key}` : key;
  const invalid = (message: string, hint: string): Misfit[] => [
    { code: 'invalid-value', message, hint, path },
  ];
  switch (issue.code) {
    case 'unrecognized_keys':
      return issue.keys.map((unknown) => ({
        code: 'unknown-key',
        message: `Unknown key "${unknown}".`,
        hint: suggest(unknown, issue.message.split(' '), 'Remove it.'),
        path: [...path, unknown],
        isAboutKey: true,
      }));
    case 'invalid_type': {
      const [type, hint] = TYPES[issue.expected] ?? [issue.expected, 'Correct it.'];
      if (issue.input === null) return invalid(`${subject} is empty.`, `Give it ${type}, or remove it.`);
      if (issue.input !== undefined) return invalid(`${subject} must be ${type}.`, hint);
      return [
        {
          code: 'missing-key',
          message: `${subject} is missing.`,
          hint: `Add it, as ${type}.`,
          path,
          isAboutKey: true,
        },
      ];
    }
    case 'invalid_value': {
      const values = issue.values.map(String);
      return invalid(
        `${subject} must be ${listOf(values)}.`,
        suggest(String(issue.input), values, 'Choose one of those.'),
      );
    }
    case 'too_small':
    case 'too_big': {
      const bound = issue.code === 'too_small' ? issue.minimum : issue.maximum;
      const side = issue.exact
        ? 'exactly'
        : issue.code === 'too_big'
          ? 'at most'
          : issue.inclusive
            ? 'at least'
            : 'above';
      if (issue.origin !== 'array')
        return invalid(`${subject} must be ${side} ${bound}.`, 'Correct the value.');
      return invalid(`${subject} needs ${side} ${bound} item${bound === 1 ? '' : 's'}.`, 'Correct the list.');
    }
    default:
      return invalid(`${subject} is not valid.`, issue.message);
  }
}
