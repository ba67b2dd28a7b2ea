import * as z from 'zod';
import { GRANULES } from '../../core/index.js';
import { AGGREGATES } from '../../plan/index.js';
import { ROW_KINDS } from '../../results/index.js';
import { count, degree, Term, text, texts } from './row-schemas.js';

// The schemas of a result's overview, for the OpenAPI document.

const numbers = z.array(z.number());

export const Mark = z
  .object({
    first: count.describe('The index of the bin in which they begin.'),
    last: count.describe('The index of the bin in which they end.'),
    degree: degree.describe("The lowest of their rows'."),
    count,
  })
  .describe('Times of rows that run through the same bins, and that the same cuts keep.');

export const Curve = z.object({
  condition: text,
  predicate: text.optional(),
  degrees: z.array(degree).optional().describe('The highest in each bin, if one curve holds for all rows.'),
});

export const Timeline = z.object({
  step: z.object({ count, granule: z.enum(GRANULES) }).describe('The length of a bin.'),
  bins: texts.describe("Where each begins, in the project's zone."),
  marks: z.array(Mark),
  curves: z.array(Curve).describe('The temporal conditions behind the result.'),
  untimed: count.describe('The rows that have no time.'),
});

export const Distribution = z.object({
  quartiles: numbers.describe('The least number, the three quartiles and the greatest.'),
  from: z.number().describe('Where the first bin begins.'),
  step: z.number(),
  counts: z.array(count),
  below: count.describe('The numbers before the first bin.'),
  above: count.describe('Those after the last.'),
});

export const Chart = z.object({
  kind: z.enum(['bars', 'series', 'grid']),
  column: text,
  axes: z.array(z.object({ key: count, terms: z.array(Term), places: numbers.optional() })),
  points: z.array(
    z.object({
      at: z.array(count).describe('For each axis, an index into its terms.'),
      value: z.number().nullable(),
      bounds: z.array(count).optional(),
      degree,
      time: text.optional(),
    }),
  ),
});

export const Overview = z.object({
  cuts: z.array(z.object({ cut: degree, total: count })).describe('From 0 to 1 in steps of 0.05.'),
  timeline: Timeline.optional(),
  subject: text.optional().describe('What the subject is: as a rule, a field.'),
  objects: texts,
  kind: z.enum(ROW_KINDS).optional(),
  keys: z
    .array(z.object({ name: text, type: text, isLabelled: z.boolean(), hasGaps: z.boolean() }))
    .optional()
    .describe('For a summary.'),
  aggregates: z.array(z.object({ name: text, kind: z.enum(AGGREGATES), conditions: texts })).optional(),
  summarized: text.optional().describe('The script of the rows that were summarized.'),
  sortedBy: z.object({ field: text, isDescending: z.boolean() }).optional(),
  charts: z.array(Chart),
  lanes: z.array(z.object({ subject: Term, marks: z.array(Mark) })).optional(),
  gaps: Distribution.optional(),
});
