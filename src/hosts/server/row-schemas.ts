import * as z from 'zod';
import { DEFAULT_TERMS } from '../../plan/index.js';

// The schemas of an answer's parts, for the OpenAPI document.

export const text = z.string();
export const texts = z.array(text);
export const count = z.int().min(0);
export const degree = z.number().min(0).max(1);

export const Diagnostic = z.object({
  code: text.describe('Stable, for programs to test.'),
  message: text,
  file: text.optional(),
  line: count.optional().describe('From 1.'),
  column: count.optional().describe('From 1.'),
  hint: text.optional().describe('What to do about it.'),
  readings: z
    .array(z.object({ setting: text, value: z.union([text, count]), cells: z.array(texts) }))
    .optional()
    .describe(
      'For an ambiguous table: each setting that would settle it, and some cells as written and as read.',
    ),
});
export const diagnostics = z.array(Diagnostic);

// Made anew for each use, or zod would move the part that two schemas share to one without a name.
const termFields = (): z.ZodRawShape => ({
  type: z.enum(['uri', 'bnode', 'literal', 'triple']),
  value: z.union([text, z.lazy((): z.ZodType => Triple)]).describe('Text, unless the type is triple.'),
  datatype: text.optional(),
  'xml:lang': text.optional(),
  'its:dir': text.optional().describe('The direction of the text: ltr or rtl.'),
});

export const UnlabelledTerm = z.object(termFields());

export const Triple = z.object({
  subject: UnlabelledTerm,
  predicate: UnlabelledTerm,
  object: UnlabelledTerm,
});

export const Term = z
  .object({ ...termFields(), label: text })
  .describe('A term of SPARQL JSON results, with a label.');

export const Condition = z.object({ condition: text, degree });

export const Fact: z.ZodType = z.object({
  subject: Term,
  predicate: Term,
  object: Term,
  degree,
  times: texts.optional().describe('When it holds, unless always.'),
  rule: text.optional().describe('For an inferred fact.'),
  premises: z.array(z.lazy(() => Fact)).optional(),
  conditions: z.array(Condition).optional(),
  abridged: z.boolean().optional().describe('Its premises are left out.'),
});

export const Value = z.union([z.number(), text, Term]).describe('A number, an ISO 8601 time, or a term.');

export const Row = z.object({
  subject: Term,
  objects: z.array(Term),
  degree: degree.describe('How well the row fits, from 0 to 1.'),
  degrees: z.object({ time: degree, value: degree, data: degree, quantifier: degree }).partial(),
  count: z.number().optional().describe('Where an operator counted.'),
  times: texts.describe('ISO 8601 values or intervals, earliest first.'),
  events: z.array(Term),
  values: z
    .record(text, z.union([Value, z.array(Value), z.null()]))
    .describe('By column: a list for several values, and null for none.'),
  bounds: z
    .record(text, z.array(count))
    .optional()
    .describe('For each count of graded rows: [surely, at most].'),
  trust: z.number().optional(),
  sources: z.array(texts).optional().describe('Alternatives, each the sources that together suffice.'),
  why: z
    .object({ facts: z.array(Fact), conditions: z.array(Condition) })
    .optional()
    .describe('With explain.'),
});

export const Scale = z
  .object({
    kind: z.enum(['approximate', 'variable', 'quantifier', 'system']),
    name: text,
    unit: text.optional(),
    sets: z
      .array(z.object({ name: text, points: z.array(z.array(z.number())) }))
      .describe('Each point is [x, degree].'),
    surface: z
      .object({
        inputs: z.array(z.object({ name: text, values: z.array(z.number()) })),
        output: text,
        values: z.array(z.number().nullable()),
      })
      .optional()
      .describe("A system's output for each combination of the inputs' values, the last changing fastest."),
  })
  .describe('Fuzzy sets that share an axis, or an output of a system.');

export const ResultHeader = z.object({ name: text, total: count, script: text, clock: text });

export const Column = z.object({
  name: text,
  type: z
    .enum(['number', 'time', 'term'])
    .describe('A column of numbers shows a value that is none as a term.'),
  unit: text.optional(),
});

export const DerivedTerm = z
  .object({
    field: text,
    term: z.enum(DEFAULT_TERMS),
    shape: z.enum(['falling', 'triangle', 'rising']),
    points: z.array(z.number()),
    unit: text.optional(),
  })
  .describe("What a default term came to, from the field's quartiles.");

export const PlanStep: z.ZodType = z.object({
  condition: text,
  scan: text.optional().describe('The temporal built-in whose window it scans in the time index.'),
  column: z
    .boolean()
    .optional()
    .describe('Whether the pattern is read as a column, for all its nodes at once.'),
  estimate: z.number().describe('The solutions expected after it.'),
  branches: z
    .array(z.array(z.lazy(() => PlanStep)))
    .optional()
    .describe('The plan of each part within it.'),
});

export const Explanation = z.object({
  predicate: text.optional(),
  patterns: texts,
  sparql: texts.optional().describe('What an endpoint was asked.'),
  rowsFetched: z.number().optional().describe("The rows in all of an endpoint's responses."),
  countedBy: texts.optional().describe('If the endpoint counted the events, what it grouped them by.'),
  plan: z.array(PlanStep),
});
