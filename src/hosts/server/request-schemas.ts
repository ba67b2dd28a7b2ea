import * as z from 'zod';
import { OPERATIONS } from '../../engine/index.js';
import { keys } from '../../language/index.js';
import { usageOf } from '../../plan/index.js';

// These validate requests, and describe them in the OpenAPI document.

const rowCount = z.int().min(0);

const cut = z.number().min(0).max(1).optional().describe('Keeps the rows of at least this degree.');

export const OPTIONS = {
  now: z.string().optional().describe('The time taken for NOW, such as 2015-03-01T09:00:00Z.'),
  limit: rowCount
    .optional()
    .describe('The most rows of each result. JSON shows 1,000 unless told otherwise.'),
  offset: rowCount.optional().describe('How many rows of each result to skip.'),
  store: z.boolean().optional().describe('False makes every StoreResult a Let.'),
  explain: z.boolean().optional().describe('Adds the plan to the answer, and the reasons to each row.'),
  cut,
  sort: z
    .string()
    .optional()
    .describe(
      'Orders the rows by subject, objects, count, times, degree or values.COLUMN. A - before it puts the greatest first.',
    ),
  overview: z
    .boolean()
    .optional()
    .describe("Adds what it takes to draw each result as a whole, and a question's reading."),
};

export const VIEW_OPTIONS = {
  limit: OPTIONS.limit,
  offset: OPTIONS.offset,
  cut,
  sort: OPTIONS.sort,
  overview: OPTIONS.overview,
};

export const WATCH_OPTIONS = { now: OPTIONS.now, cut };

export const USAGES = OPERATIONS.filter(({ isInternal }) => !isInternal).map(usageOf);

const files = z
  .record(z.string(), z.string())
  .refine(
    (given) => Object.keys(given).every((name) => /^(?:mappings|membership)\/.+\.ya?ml$/is.test(name)),
    'Name YAML files in mappings/ or membership/.',
  )
  .optional()
  .describe('Unsaved mappings and membership files by name, to answer with. Nothing is stored.');

export const QUERY_BODY = keys({
  script: z.string().describe(`The script to run. Its operations are ${USAGES.join(', ')}.`),
  ...OPTIONS,
  files,
});

export const ASK_OPTIONS = {
  previous: z
    .string()
    .optional()
    .describe('The question before, which this one may follow up: "and in 2013?"'),
  ...OPTIONS,
};

export const ASK_BODY = keys({
  question: z.string().describe('A question in English.'),
  ...ASK_OPTIONS,
  files,
});

export const CHECK_BODY = keys({
  file: z.string().describe('Its name in the project, such as mappings/travel.yaml.'),
  text: z.string().describe('Its unsaved content.'),
  script: z.string().optional().describe("A script to preview, in place of the file's predicates."),
});

export const STORE_BODY = keys({
  script: z.string().describe('The script whose result to store. Its own StoreResults act as Lets.'),
  now: OPTIONS.now,
  cut,
  index: rowCount.optional().describe('Which result, from 0, if the script gives several.'),
});

export const SHAPES_BODY = keys({ text: z.string().describe('The content of a membership file.') });

export const MOST_COMPLETIONS = 100;

export const COMPLETION_OPTIONS = {
  now: OPTIONS.now,
  limit: rowCount
    .max(MOST_COMPLETIONS)
    .optional()
    .describe('The most completions, up to 100. By default 20.'),
};

const argument = (description: string): z.ZodType => z.string().optional().describe(description);

/** Values that become part of a script are validated with that script. */
export const PREDICATE_OPTIONS = {
  around: argument('Grades events by their nearness to this time.'),
  from: argument('Keeps events from this time on.'),
  to: argument('Keeps events up to this time.'),
  cut,
  operator: argument('An operator or quantifier, such as most.'),
  now: OPTIONS.now,
  limit: OPTIONS.limit,
  offset: OPTIONS.offset,
};
