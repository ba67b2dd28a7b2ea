import { EQUAL, iri, OWL, RDF, termKey, type Builtin, type Place } from '../../core/index.js';
import { listMembers, termsAt, type Dataset } from '../../data/index.js';
import {
  isVariable,
  variableIds,
  type Condition,
  type Operand,
  type Pattern,
  type Variable,
} from '../../plan/index.js';
import { constantAt, Unapplied, valuesOf, type Atom } from './swrl-atoms.js';

/** Each multiplies the rule's clauses by three, and a rule may have 256. */
const MOST_IDENTITIES = 5;

const isThing = ({ kind, terms }: Atom): boolean =>
  kind === 'triple' &&
  [`${RDF}type`, `${OWL}Thing`].every((name, index) => {
    const operand = terms[index + 1]!;
    return !isVariable(operand) && termKey(operand.term) === termKey(iri(name));
  });

/** Turns the atoms of a SWRL rule's body into conditions. */
export class SwrlBody {
  private readonly bound = new Set<string>();
  private values = 0;

  constructor(
    private readonly dataset: Dataset,
    private readonly at: Place,
  ) {}

  /** The other atoms are taken as what they read comes to be bound, since their order means nothing. */
  conditions(atoms: readonly Atom[]): Condition[] {
    if (atoms.filter(({ kind }) => kind === 'sameAs' || kind === 'differentFrom').length > MOST_IDENTITIES)
      throw new Unapplied(`it has more than ${MOST_IDENTITIES} atoms of sameAs and differentFrom`);
    const conditions: Condition[] = [];
    const pending = atoms.toSorted((a, b) => Number(b.kind === 'triple') - Number(a.kind === 'triple'));
    while (pending.length > 0) {
      const ready = pending.findIndex((atom) => this.isReady(atom));
      if (ready < 0) this.requireBound(pending[0]!.terms.toReversed());
      const [atom] = pending.splice(ready, 1) as [Atom];
      conditions.push(...this.conditionsOf(atom));
      for (const id of variableIds(atom.terms)) this.bound.add(id);
    }
    return conditions;
  }

  requireBound(operands: readonly Operand[]): void {
    const free = operands.find((operand) => !this.isBound(operand));
    if (free)
      throw new Unapplied(`no class or property in its body gives ?${(free as Variable).name} a value`);
  }

  private isBound(operand: Operand): boolean {
    return !isVariable(operand) || this.bound.has(operand.id);
  }

  private isReady(atom: Atom): boolean {
    const bound = atom.terms.map((operand) => this.isBound(operand));
    if (atom.kind === 'triple') return !isThing(atom) || bound[0]!;
    if (atom.kind !== 'builtin')
      return atom.kind === 'sameAs' ? bound.includes(true) : !bound.includes(false);
    if (atom.builtin.name === 'swrlb:equal') return bound.includes(true);
    return !bound.slice(atom.builtin.isOutput ? 1 : 0).includes(false);
  }

  private conditionsOf(atom: Atom): Condition[] {
    const { at } = this;
    const [left, right] = atom.terms as [Operand, Operand];
    if (atom.kind === 'triple') {
      const [subject, property, object] = atom.terms;
      if (isThing(atom)) return [];
      if (isVariable(object) || object.term.type !== 'literal')
        return [{ kind: 'pattern', terms: atom.terms, at }];
      return this.byValue(object, (value) => ({ kind: 'pattern', terms: [subject, property, value], at }));
    }
    if (atom.kind !== 'builtin') {
      const property = constantAt(OWL + atom.kind, at);
      const stated = (from: Operand, to: Operand): Pattern[] => [
        { kind: 'pattern', terms: [from, property, to], at },
      ];
      // Two names may be one thing, so only what the data declares different is.
      const otherwise: Condition =
        atom.kind === 'sameAs'
          ? { kind: 'same', left, right, at }
          : this.call(allDifferent(this.dataset), atom.terms);
      return [{ kind: 'any', branches: [stated(left, right), stated(right, left), [otherwise]], at }];
    }
    const { builtin, terms } = atom;
    if (!builtin.isOutput)
      return [
        terms.every((each) => this.isBound(each))
          ? this.call(builtin, terms)
          : { kind: 'same', left, right, at },
      ];
    const giving = (result: Variable): Condition => this.call(builtin, terms.slice(1), [result]);
    return this.isBound(left) ? this.byValue(left, giving) : [giving(left as Variable)];
  }

  /** Finds a value and then compares it, so that 3 does not miss 3.0. */
  private byValue(wanted: Operand, find: (value: Variable) => Condition): Condition[] {
    const value: Variable = { kind: 'variable', id: `value ${++this.values}`, name: 'value', at: this.at };
    return [find(value), this.call(EQUAL, [value, wanted])];
  }

  private call(builtin: Builtin, inputs: readonly Operand[], outputs: Variable[] = []): Condition {
    return { kind: 'builtin', builtin, inputs, outputs, at: this.at };
  }
}

/** Whether one `owl:AllDifferent` lists both, which is how editors state that several individuals differ. */
function allDifferent(dataset: Dataset): Builtin {
  const { terms, graph } = dataset;
  const [type, wanted] = [terms.findIri(`${RDF}type`), terms.findIri(`${OWL}AllDifferent`)];
  const groups = (type && wanted ? termsAt(graph, 0, 0, type, wanted) : [])
    .flatMap((node) => ['members', 'distinctMembers'].flatMap((name) => valuesOf(dataset, node, OWL + name)))
    .map((list) => new Set(listMembers(graph, terms, list)?.map((id) => termKey(terms.term(id)))));
  return {
    name: 'owl:AllDifferent',
    usage: '',
    arity: [2, 2],
    evaluate(inputs) {
      const [a, b] = inputs.map(({ term }) => termKey(term)) as [string, string];
      return a !== b && groups.some((group) => group.has(a) && group.has(b));
    },
  };
}
