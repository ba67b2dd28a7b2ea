import * as z from 'zod';
import { CYCLES, FIELD, PERIODS, type CycleName, type PeriodName } from '../../core/index.js';
import { boundKeys, DEFAULT_TERMS, fieldKey, type ColumnKey, type Field } from '../../plan/index.js';
import type { Result } from '../result.js';
import { outlineSchema, storedOutline } from './stored-outline.js';

const field = z.object({
  name: z.string(),
  type: z.enum(['number', 'time', 'name']).optional(),
  unit: z.string().optional(),
  labels: z.record(z.string(), z.string()).optional(),
  variable: z.string().optional(),
  part: z.enum(Object.keys({ ...PERIODS, ...CYCLES }) as (PeriodName | CycleName)[]).optional(),
  isBuiltIn: z.literal(true).optional(),
  isColumn: z.literal(true).optional(),
  isKey: z.literal(true).optional(),
  isScript: z.literal(true).optional(),
  isSequence: z.literal(true).optional(),
});

/** What `lori:layout` holds, as JSON. A result without it has no fields of its own, and the default order. */
export const layoutSchema = z.object({
  fields: z.array(field),
  columns: z.array(field),
  keys: z.array(field).optional(),
  sortedBy: z.array(field.extend({ isDescending: z.boolean().optional() })).optional(),
  isQuantified: z.boolean().optional(),
  terms: z.array(
    z.object({
      field: z.string(),
      term: z.enum(DEFAULT_TERMS),
      shape: z.enum(['falling', 'triangle', 'rising']),
      points: z.array(z.number()).readonly(),
      unit: z.string().optional(),
    }),
  ),
  outline: outlineSchema.optional(),
});

export type Layout = z.infer<typeof layoutSchema>;

export function layoutOf({ table, fields, derivedTerms, outline }: Result): Layout {
  const { shown, keys, order, isQuantified } = table.info;
  return {
    // Of the variables of raw patterns, the rows have only those that the script read.
    fields: fields
      .filter((each) => !each.isImplicit || table.columns[fieldKey(each)])
      .map((each) => ({ ...each, isImplicit: undefined })),
    columns: [...shown],
    keys: keys && [...keys],
    sortedBy: order && [...order.fields],
    isQuantified,
    terms: [...derivedTerms],
    outline: storedOutline(outline(), table.terms.calendar),
  };
}

/** With a position from 1 after it, the property that holds each value of a sequence. A set of triples has no order. */
export const memberPrefix = ({ name }: Field): string => `${FIELD}${name}:_`;

/** The property that holds each column of a result's fields. */
export const fieldProperties = (fields: readonly Field[]): [key: ColumnKey, property: string][] =>
  fields
    .filter(({ isBuiltIn }) => !isBuiltIn)
    .flatMap((each): [ColumnKey, string][] => {
      const [surely, atMost] = boundKeys(each);
      const property = FIELD + each.name;
      return [
        [fieldKey(each), property],
        [surely, `${property}:surely`],
        [atMost, `${property}:atMost`],
      ];
    });
