import * as z from 'zod';
import { Answer, Result } from './answer-schemas.js';
import * as describing from './describe-schemas.js';
import * as overviews from './overview-schemas.js';
import { ASK_BODY, CHECK_BODY, QUERY_BODY, SHAPES_BODY, STORE_BODY } from './request-schemas.js';
import {
  Column,
  Condition,
  count,
  DerivedTerm,
  Diagnostic,
  diagnostics,
  Explanation,
  Fact,
  PlanStep,
  ResultHeader,
  Row,
  Scale,
  Term,
  text,
  texts,
  Triple,
  UnlabelledTerm,
  Value,
} from './row-schemas.js';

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
  Triple,
  UnlabelledTerm,
  Fact,
  Condition,
  Explanation,
  PlanStep,
  ...overviews,
  ...describing,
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
  Rows: z.array(z.record(text, z.unknown())).describe('Each object is a row, and its keys are columns.'),
  Appended: z.object({
    added: count.describe('The rows or triples of the body.'),
    warnings: diagnostics.describe('Those that the data did not have before.'),
  }),
  AnswerChange: z.object({
    added: z.array(Row),
    changed: z.array(Row).describe('As they are now.'),
    removed: z.array(Row).describe('As they were.'),
    total: count,
    truth: Result.shape.truth,
    warnings: diagnostics,
    interpretation: Answer.shape.interpretation,
  }),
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
