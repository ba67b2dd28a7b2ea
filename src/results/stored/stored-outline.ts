import * as z from 'zod';
import { GRANULES, parseTime, SECONDS, type Calendar, type Range } from '../../core/index.js';
import { AGGREGATES } from '../../plan/index.js';
import { NO_OUTLINE, ROW_KINDS, type Outline, type TimeCondition } from '../outline.js';
import { extentOf, highestIn, hullOf } from '../overview/timeline.js';

/** JSON has no infinity, so an open end is null. */
const instant = z.number().nullable();

const curveSchema = z.object({
  support: z.tuple([instant, instant]),
  times: z.array(z.string()),
  /** From each instant up to the next, the degree. */
  steps: z.array(z.tuple([instant, z.number()])),
});

/** A result keeps each curve as it was, whatever "about" has since come to mean. */
export const outlineSchema = z.object({
  subject: z.string().optional(),
  objects: z.array(z.string()).readonly(),
  kind: z.enum(ROW_KINDS).optional(),
  aggregates: z
    .array(
      z.object({ name: z.string(), kind: z.enum(AGGREGATES), conditions: z.array(z.string()).readonly() }),
    )
    .readonly()
    .optional(),
  conditions: z.array(
    z.object({ condition: z.string(), predicate: z.string().optional(), curve: curveSchema.optional() }),
  ),
});

type Curve = z.infer<typeof curveSchema>;
type Fixed = NonNullable<TimeCondition['fixed']>;

/** Enough that every bin of a timeline is made of whole steps. */
const MOST_STEPS = 1800;
const MOST_CURVES = 20;

export function storedOutline(outline: Outline, calendar: Calendar): z.infer<typeof outlineSchema> {
  const { subject, objects, kind, aggregates } = outline;
  const conditions = outline.conditions
    .slice(0, MOST_CURVES)
    .map(({ fixed, ...names }) => ({ ...names, curve: fixed && curveOf(fixed, calendar) }));
  return { subject, objects, kind, aggregates, conditions };
}

function curveOf(fixed: Fixed, calendar: Calendar): Curve | undefined {
  const { window, times } = fixed;
  const { start, end } = hullOf([...extentOf(fixed), ...times]) ?? { start: 0, end: 1 };
  const granule = GRANULES.find((each) => (end - start) / SECONDS[each] <= MOST_STEPS);
  if (!granule) return undefined;
  const steps: Curve['steps'] = [];
  for (let from = calendar.startOf(granule, start, -1), isLast = false; !isLast;) {
    const to = calendar.startOf(granule, from, 1);
    const degree = highestIn({ start: from, end: to }, window);
    if (degree !== steps.at(-1)?.[1]) steps.push([steps.length > 0 ? from : null, degree]);
    [from, isLast] = [to, from >= end];
  }
  const finite = (each: number): number | null => (Number.isFinite(each) ? each : null);
  return {
    support: [finite(window.support.start), finite(window.support.end)],
    times: times.map(({ text }) => text),
    steps,
  };
}

export function outlineFrom(stored: z.infer<typeof outlineSchema> | undefined, calendar: Calendar): Outline {
  if (!stored) return NO_OUTLINE;
  const fixedOf = ({ support: [from, to], times, steps }: Curve): Fixed => {
    const degree = ({ start, end }: Range): number =>
      steps.reduce((best, [own, step], index) => {
        const overlaps = (own ?? -Infinity) < end && (steps[index + 1]?.[0] ?? Infinity) > start;
        return overlaps ? Math.max(best, step) : best;
      }, 0);
    return {
      window: { support: { start: from ?? -Infinity, end: to ?? Infinity }, degree },
      times: times.flatMap((text) => parseTime(text, calendar) ?? []),
    };
  };
  const conditions = stored.conditions.map(({ curve, ...names }) => ({
    ...names,
    fixed: curve && fixedOf(curve),
  }));
  return { ...stored, conditions };
}
