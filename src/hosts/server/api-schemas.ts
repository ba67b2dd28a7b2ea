import * as z from 'zod';
import { GRANULES } from '../../core/index.js';
import { DEFAULT_TERMS } from '../../plan/index.js';
import { ASK_BODY, CHECK_BODY, QUERY_BODY, SHAPES_BODY, STORE_BODY } from './request-schemas.js';

// The named schemas of the OpenAPI document.

export interface JsonSchema {
  readonly $ref?: string;
  readonly type?: string | readonly string[];
  readonly description?: string;
  readonly enum?: readonly unknown[];
  readonly items?: JsonSchema;
  readonly anyOf?: readonly JsonSchema[];
  readonly properties?: Readonly<Record<string, JsonSchema>>;
  readonly required?: readonly string[];
}

const [text, texts, count] = [z.string(), z.array(z.string()), z.int().min(0)];
const degree = z.number().min(0).max(1);

const Diagnostic = z.object({
  code: text.describe('Stable, for programs to test.'),
  message: text,
  file: text.optional(),
  line: count.optional().describe('From 1.'),
  column: count.optional().describe('From 1.'),
  hint: text.optional().describe('What to do about it.'),
});
const diagnostics = z.array(Diagnostic);

const Term = z
  .object({
    type: z.enum(['uri', 'bnode', 'literal', 'triple']),
    value: z.union([text, z.object({})]).describe('An object for a triple.'),
    datatype: text.optional(),
    'xml:lang': text.optional(),
    'its:dir': text.optional().describe('The direction of the text: ltr or rtl.'),
    label: text,
  })
  .describe('A term of SPARQL JSON results, with a label.');

const Condition = z.object({ condition: text, degree });

const Fact: z.ZodType = z.object({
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

const Value = z.union([z.number(), text, Term]).describe('A number, an ISO 8601 time, or a term.');

const Row = z.object({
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

const Mark = z
  .object({
    first: count.describe('The index of the bin in which they begin.'),
    last: count.describe('The index of the bin in which they end.'),
    degree: degree.describe("The lowest of their rows'."),
    count,
  })
  .describe('Times of rows that run through the same bins, and that the same cuts keep.');

const Curve = z.object({
  condition: text,
  predicate: text.optional(),
  degrees: z.array(degree).optional().describe('The highest in each bin, if one curve holds for all rows.'),
});

const Timeline = z.object({
  step: z.object({ count, granule: z.enum(GRANULES) }).describe('The length of a bin.'),
  bins: texts.describe("Where each begins, in the project's zone."),
  marks: z.array(Mark),
  curves: z.array(Curve).describe('The temporal conditions behind the result.'),
  untimed: count.describe('The rows that have no time.'),
});

const Overview = z.object({
  cuts: z.array(z.object({ cut: degree, total: count })).describe('From 0 to 1 in steps of 0.05.'),
  timeline: Timeline.optional(),
});

const Scale = z
  .object({
    kind: z.enum(['approximate', 'variable', 'quantifier']),
    name: text,
    unit: text.optional(),
    sets: z
      .array(z.object({ name: text, points: z.array(z.array(z.number())) }))
      .describe('Each point is [x, degree].'),
  })
  .describe('Fuzzy sets that share an axis.');

const ResultHeader = z.object({ name: text, total: count, script: text, clock: text });

const Column = z.object({
  name: text,
  type: z
    .enum(['number', 'time', 'term'])
    .describe('A column of numbers shows a value that is none as a term.'),
  unit: text.optional(),
});

const DerivedTerm = z
  .object({
    field: text,
    term: z.enum(DEFAULT_TERMS),
    shape: z.enum(['falling', 'triangle', 'rising']),
    points: z.array(z.number()),
    unit: text.optional(),
  })
  .describe("What a default term came to, from the field's quartiles.");

const Result = z.object({
  name: text.nullable().describe('Null unless it is stored.'),
  total: count.describe('All rows, whatever limit shows.'),
  columns: z.array(Column),
  truth: degree.optional().describe('After Exists: the best degree of any row, or 0.'),
  terms: z.array(DerivedTerm).optional(),
  rows: z.array(Row),
  overview: Overview.optional(),
});

const PlanStep: z.ZodType = z.object({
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

const Explanation = z.object({
  predicate: text.optional(),
  patterns: texts,
  sparql: texts.optional().describe('What an endpoint was asked.'),
  plan: z.array(PlanStep),
});

const Answer = z.object({
  results: z.array(Result),
  warnings: diagnostics,
  explain: z.array(Explanation).optional(),
  plan: texts.optional().describe("With explain: a line for each operator of the script's plan."),
  interpretation: z
    .object({ script: text, paraphrase: text })
    .optional()
    .describe('How a question was understood.'),
});

const Predicate = z.object({
  name: text,
  description: text.optional(),
  params: z.array(z.object({ name: text, type: text, default: text.optional() })),
  dated: z.boolean().describe('Whether temporal built-ins can follow it.'),
  fields: z
    .array(z.object({ name: text, unit: text.optional(), labels: z.record(text, text).optional() }))
    .describe('Besides those that every row has.'),
  measures: z.array(z.object({ name: text, unit: text.optional(), terms: texts })),
  phrases: texts,
  examples: texts,
});

const Completion = z.object({
  text: text.describe('The whole question so far, with this completion in place.'),
  label: text.describe('The words that it puts in.'),
  kind: text.describe('Such as word, name or time.'),
  complete: z.boolean().describe('Whether text can be asked as it stands.'),
});

const SCHEMAS = {
  QueryRequest: QUERY_BODY,
  AskRequest: ASK_BODY,
  CheckRequest: CHECK_BODY,
  StoreRequest: STORE_BODY,
  ShapesRequest: SHAPES_BODY,
  Answer,
  Result,
  Column,
  DerivedTerm,
  Row,
  Value,
  Term,
  Fact,
  Condition,
  Explanation,
  PlanStep,
  Overview,
  Timeline,
  Mark,
  Curve,
  Catalogue: z.object({
    predicates: z.array(Predicate),
    operators: z.array(
      z.object({ name: text, description: text.optional(), quantifier: text, by: text, phrases: texts }),
    ),
    quantifiers: texts,
  }),
  Predicate,
  Completions: z.object({ completions: z.array(Completion) }),
  Completion,
  ResultList: z.object({
    total: count,
    results: z.array(ResultHeader),
    warnings: diagnostics,
  }),
  ResultHeader,
  FileList: z.object({ files: z.array(z.object({ name: text, bytes: count, modified: text })) }),
  SavedFile: z.object({ name: text, bytes: count, warnings: diagnostics }),
  Trial: z.object({
    errors: diagnostics,
    warnings: diagnostics,
    preview: z.array(z.object({ script: text, answer: Answer })),
  }),
  Draft: z.object({ text: text.describe('The content of a mapping file.'), warnings: diagnostics }),
  Shapes: z.object({ scales: z.array(Scale) }),
  Scale,
  Health: z.object({
    status: z
      .enum(['ok', 'stale'])
      .describe('Stale: the files on disk have errors, and an earlier version serves.'),
    triples: count.describe('Those that LORI holds: 0 with an endpoint.'),
    source: z.enum(['files', 'endpoint']).describe('Where the data is.'),
    predicates: count,
    version: count.describe('Counts from 1, and goes up with each reload.'),
    access: z
      .enum(['write', 'read', 'none'])
      .describe('What the caller may do, with the token that it sent.'),
    problems: diagnostics.optional().describe('Why it is stale. Left out for a caller who lacks a token.'),
  }),
  Problem: z
    .object({ type: text, title: text, status: count, detail: text, errors: diagnostics })
    .describe('An RFC 9457 problem document.'),
  Diagnostic,
};

export type SchemaName = keyof typeof SCHEMAS;

const uriOf = (name: string): string => `#/components/schemas/${name}`;

export const refTo = (name: SchemaName): JsonSchema => ({ $ref: uriOf(name) });

/** OpenAPI sets the dialect, and finds a schema by its place. */
const embedded = (schema: object): JsonSchema =>
  Object.fromEntries(Object.entries(schema).filter(([key]) => key !== '$schema' && key !== '$id'));

export const jsonSchemaOf = (schema: z.ZodType): JsonSchema =>
  embedded(z.toJSONSchema(schema, { io: 'input' }));

/** As input, an object stays open to more keys unless it is strict, so answers may grow. */
export function namedSchemas(): Record<string, JsonSchema> {
  const registry = z.registry<{ id: string }>();
  for (const [id, schema] of Object.entries(SCHEMAS)) registry.add(schema, { id });
  const { schemas } = z.toJSONSchema(registry, { io: 'input', uri: uriOf });
  return Object.fromEntries(Object.entries(schemas).map(([name, schema]) => [name, embedded(schema)]));
}
