import type { TimeModel } from '../core/index.js';
import {
  isSameVariable,
  isVariable,
  plansIn,
  type Aggregate,
  type FieldUse,
  type Operand,
  type OperationPlan,
  type Plan,
  type Quantification,
  type Query,
} from '../plan/index.js';
import type { Outline } from '../results/index.js';
import { timeConditionsOf } from './time-conditions.js';

type Headings = Omit<Outline, 'conditions'>;

/** `storedOutline` gives that of a stored result which the plan reads. */
export function outlineOf(root: Plan, model: TimeModel, storedOutline: (name: string) => Outline): Outline {
  const known = new Map<Plan, Headings>();
  for (const plan of plansIn([root])) {
    const inputs = plan.kind === 'operation' ? plan.inputs.map((input) => known.get(input)!) : [];
    if (plan.kind === 'operation') known.set(plan, afterOperation(plan, inputs));
    else known.set(plan, plan.kind === 'match' ? ofQuery(plan.query) : storedOutline(plan.name));
  }
  return { ...known.get(root)!, conditions: timeConditionsOf(root, model, storedOutline) };
}

function ofQuery({ subject, objects, fields }: Query): Headings {
  const namesOf = (operand: Operand): string[] => {
    const own = fields.find(({ value }) => value === operand || isSameVariable(value, operand));
    return own ? [own.field.name] : isVariable(operand) ? [operand.name] : [];
  };
  return { subject: namesOf(subject)[0], objects: objects.flatMap(namesOf) };
}

const namesIn = (uses: unknown = []): string[] => [uses as FieldUse[]].flat().map(({ field }) => field.name);

/** An operation that is not named here keeps the headings of its first input. */
function afterOperation(
  { operation, args, inputScript }: OperationPlan,
  inputs: readonly Headings[],
): Headings {
  const first = inputs[0]!;
  const { subject } = first;
  const objects = [...new Set(inputs.flatMap((each) => each.objects))];
  switch (operation.name) {
    case 'Summarize': {
      const [key, ...others] = namesIn(args.by);
      const aggregates = (args.aggregates as Aggregate[]).map(({ name, kind, filters }) => ({
        name,
        kind,
        conditions: filters.map(({ written }) => written),
      }));
      return { subject: key, objects: others, aggregates, summarized: inputScript?.() };
    }
    case 'Select':
      return { subject: namesIn(args.subject)[0], objects: namesIn(args.objects), kind: first.kind };
    case 'Quantify':
      return (args.operator as Quantification).by === 'object'
        ? { subject: objects.join(' or ') || undefined, objects: subject ? [subject] : [] }
        : { subject, objects };
    case 'UnionResults':
      return {
        subject: inputs.every((each) => each.subject === subject) ? subject : undefined,
        objects,
        kind: 'merge',
      };
    case 'MergeResults':
      return { subject, objects, kind: 'merge' };
    case 'MergeOuterResults':
      return { subject, objects: [], kind: 'merge' };
    case 'FollowedBy':
      return { subject, objects, kind: 'sequence' };
    case 'WithLater':
    case 'WithEarlier':
    case 'WithNearby':
      return { ...first, kind: first.aggregates ? undefined : 'sequence' };
    case 'Episodes':
      return { subject: namesIn(args.per)[0] ?? subject, objects: [], kind: 'sequence' };
    case 'Trace':
      return { subject: 'reached', objects: ['start'], kind: 'trace' };
    case 'Path':
      return { subject, objects, kind: 'path' };
    case 'Similar':
      return { subject, objects: ['similar to'], kind: 'similarity' };
    case 'Describe':
      return { subject: 'sentence', objects: [], kind: 'sentences' };
    default:
      return first;
  }
}
