import * as z from 'zod';
import { Distribution } from './overview-schemas.js';
import { count, diagnostics, Term, text, texts } from './row-schemas.js';

// The schemas of /v1/describe, for the OpenAPI document.

export const Tally = z.object({ total: count, items: z.array(z.object({ term: Term, count })) });

export const Contents = z.object({
  tables: z.array(z.object({ name: text, files: texts })),
  predicates: z.array(
    z.object({
      name: text,
      description: text.optional(),
      file: text.optional().describe('Absent for one that is drafted in memory.'),
      isOfTable: z.boolean(),
      isOpen: z.boolean().describe('Whether it can be asked with no argument.'),
      fields: z.array(
        z.object({ name: text, variable: z.object({ name: text, file: text.optional() }).optional() }),
      ),
      questions: texts,
    }),
  ),
  graph: z.object({ triples: count, classes: Tally, properties: Tally }).optional(),
  warnings: diagnostics,
});

export const ColumnProfile = z.object({
  name: text,
  unit: text.optional(),
  type: z.enum(['number', 'time', 'name']),
  gaps: count.describe('The rows that lack it.'),
  distinct: count,
  commonest: z.array(z.object({ label: text, count })),
  numbers: Distribution.optional(),
  times: z.object({ first: text, last: text, bins: texts, counts: z.array(count) }).optional(),
  warnings: diagnostics,
  field: z.object({ predicate: text, name: text }).optional().describe('What questions call it.'),
  questions: texts,
});

export const Profile = z.object({
  name: text,
  rows: count,
  columns: z.array(ColumnProfile),
  firstRows: z.array(texts).optional(),
  questions: texts,
  warnings: diagnostics,
});

export const Neighbourhood = z.object({
  node: Term,
  namesakes: z.array(Term),
  links: z.array(
    z.object({ property: Term, direction: z.enum(['out', 'in']), total: count, terms: z.array(Term) }),
  ),
  uses: z
    .object({ total: count, pairs: z.array(z.array(Term)) })
    .optional()
    .describe('If it is a property.'),
});
