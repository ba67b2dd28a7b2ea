import {
  hasNumericType,
  literalType,
  partsOf,
  quote,
  RDF,
  shorten,
  type Prefixes,
  type Term,
} from '../../core/index.js';
import type { Condition, Graded, Name, Operand, Temporal, Variable } from './query.js';

export function describeTerm(term: Term, prefixes: Prefixes): string {
  if (term.type === 'uri') return term.value === `${RDF}type` ? 'a' : shorten(term.value, prefixes);
  if (term.type === 'bnode') return `_:${term.value}`;
  if (term.type === 'triple')
    return `<<( ${partsOf(term.value)
      .map((part) => describeTerm(part, prefixes))
      .join(' ')} )>>`;
  const [text, type] = [term.value, literalType(term)];
  return hasNumericType(term) ? text : JSON.stringify(text) + (type.startsWith('@') ? type : '');
}

/** Writes conditions as a mapping would, with each variable's value in its place where that is given. */
export class Describer {
  private readonly names = new Map<string, string>();

  constructor(private readonly prefixes: Prefixes) {}

  describe(
    condition: Condition,
    valueOf: (variable: Variable) => Term | undefined = () => undefined,
  ): string {
    const show = (operand: Operand | Name): string => {
      if (operand.kind === 'name') return quote(operand.text);
      const term = operand.kind === 'constant' ? operand.term : valueOf(operand);
      return term ? describeTerm(term, this.prefixes) : this.nameOf(operand as Variable);
    };
    const options = ({ cut, degree }: Graded): string[] => [
      ...(cut > 0 ? [`cut=${cut}`] : []),
      ...(degree ? [`degree=${show(degree)}`] : []),
    ];
    switch (condition.kind) {
      case 'pattern':
        return (
          condition.terms.map(show).join(' ') + (condition.validity ? ` @ ${show(condition.validity)}` : '')
        );
      case 'named':
        return `${show(condition.variable)} is called ${show(condition.name)}`;
      case 'same':
        return `${show(condition.left)} is ${show(condition.right)}`;
      case 'interval':
        return `${show(condition.result)} runs from ${show(condition.start)} through ${show(condition.end)}`;
      case 'builtin': {
        const { builtin, inputs, outputs } = condition;
        const [count, rest] = [inputs.length + outputs.length, [[...inputs], [...outputs]]];
        const args = Array.from({ length: count }, (_, index) =>
          rest[builtin.isOutput?.(index, count) ? 1 : 0]!.shift()!,
        );
        return `${builtin.name}(${args.map(show).join(', ')})`;
      }
      case 'fuzzification':
        return `fuzzification(${[show(condition.value), quote(condition.term), ...options(condition)].join(', ')})`;
      case 'temporal':
        return `${condition.relation.name}(${[...temporalArguments(condition, show), ...options(condition)].join(', ')})`;
      default: {
        const branches = condition.branches.map(
          (branch) => `[${branch.map((each) => this.describe(each, valueOf)).join(', ')}]`,
        );
        return `${condition.kind}: ${branches.join(' or ')}`;
      }
    }
  }

  /** Two uses of one predicate have variables of the same name, which get a number. */
  private nameOf({ id, name }: Variable): string {
    if (!this.names.has(id)) {
      const taken = new Set(this.names.values());
      let shown = `?${name}`;
      for (let number = 2; taken.has(shown); number++) shown = `?${name}_${number}`;
      this.names.set(id, shown);
    }
    return this.names.get(id)!;
  }
}

function temporalArguments(
  { relation, event, times, durations, property, granule }: Temporal,
  show: (operand: Operand | Name) => string,
): string[] {
  const [instants, lengths] = [[...times], [...durations]];
  const args = relation.parameters.flatMap((kind) => {
    if (kind !== 'duration') return instants.splice(0, 1).map(show);
    const length = lengths.shift()!;
    return 'amount' in length
      ? [show(length.amount), show(length.unit)]
      : [String(length.count), `${length.granule}s`];
  });
  return [
    show(event),
    ...args,
    ...(property ? [`property=${show(property)}`] : []),
    ...(granule ? [`granule=${granule}`] : []),
  ];
}
