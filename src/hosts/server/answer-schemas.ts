import * as z from 'zod';
import { Overview } from './overview-schemas.js';
import {
  Column,
  count,
  degree,
  DerivedTerm,
  diagnostics,
  Explanation,
  Row,
  text,
  texts,
} from './row-schemas.js';

// The schemas of an answer and its results, for the OpenAPI document.

export const Result = z.object({
  name: text.nullable().describe('Null unless it is stored.'),
  total: count.describe('All rows, whatever limit shows.'),
  columns: z.array(Column),
  truth: degree
    .optional()
    .describe('After Exists, the best degree of any row, or 0. Truth and Path give one too.'),
  terms: z.array(DerivedTerm).optional(),
  rows: z.array(Row),
  overview: Overview.optional(),
});

export const Answer = z.object({
  results: z.array(Result),
  warnings: diagnostics,
  explain: z.array(Explanation).optional(),
  plan: texts.optional().describe("With explain: a line for each operator of the script's plan."),
  interpretation: z
    .object({ script: text, paraphrase: text, answer: text.describe('The result in one sentence.') })
    .optional()
    .describe('How a question was understood.'),
  reading: z
    .object({
      isFollowUp: z.boolean(),
      parts: z.array(z.object({ start: count, end: count, without: text.optional(), alternatives: texts })),
    })
    .optional()
    .describe('With overview: the parts of the paraphrase that can be changed or left out.'),
});
