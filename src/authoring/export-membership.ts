import {
  blankNode,
  iri,
  literal,
  LORI,
  numberLiteral,
  RDF,
  XSD,
  type Term,
  type Triple,
} from '../core/index.js';
import type { FuzzyTerm, Membership } from '../language/index.js';

const MEMBERSHIP = 'urn:lori:membership:';

/** The project's own fuzzy sets, as the triples that `membershipIn` reads. */
export function membershipTriples({ variables, quantifiers, ownTolerances }: Membership): Triple[] {
  const triples: Triple[] = [];
  let nodes = 0;
  const describe = (subject: Term, properties: Record<string, Term | Term[] | undefined>): Term => {
    for (const [name, objects] of Object.entries(properties)) {
      const predicate = iri(['type', 'first', 'rest'].includes(name) ? RDF + name : LORI + name);
      for (const object of [objects ?? []].flat()) triples.push({ subject, predicate, object });
    }
    return subject;
  };
  const list = (members: readonly (number | readonly number[])[]): Term =>
    members.reduceRight<Term>(
      (rest, member) =>
        describe(blankNode(`cell${++nodes}`), {
          first: typeof member === 'number' ? numberLiteral(member) : list(member),
          rest,
        }),
      iri(`${RDF}nil`),
    );
  const set = (
    path: string,
    type: string,
    { shape }: FuzzyTerm,
    more: Record<string, Term | undefined>,
  ): Term => {
    const { kind, parameters } = shape!;
    const details =
      typeof parameters === 'string' ? { expression: literal(parameters) } : { parameters: list(parameters) };
    const hasMembershipFunction = describe(iri(`${MEMBERSHIP}${path}/function`), {
      type: iri(LORI + kind[0]!.toUpperCase() + kind.slice(1)),
      ...details,
    });
    return describe(iri(MEMBERSHIP + path), { type: iri(LORI + type), ...more, hasMembershipFunction });
  };

  for (const { name, unit, range, cyclic, terms } of variables.values()) {
    describe(iri(`${MEMBERSHIP}variable/${name}`), {
      type: iri(`${LORI}FuzzyVariable`),
      fuzzyName: literal(name),
      unit: unit === undefined ? unit : literal(unit),
      discourseMin: range && numberLiteral(range[0]),
      discourseMax: range && numberLiteral(range[1]),
      cyclic: cyclic === undefined ? cyclic : numberLiteral(cyclic),
      hasTerm: terms
        .values()
        .map((term) =>
          set(`variable/${name}/${term.name}`, 'FuzzyTerm', term, { fuzzyName: literal(term.name) }),
        ),
    });
  }
  for (const each of quantifiers.values().filter(({ shape }) => shape)) {
    const isRelative = each.isRelative ? literal('true', `${XSD}boolean`) : undefined;
    set(`quantifier/${each.name}`, 'Quantifier', each, { fuzzyName: literal(each.name), isRelative });
  }
  for (const each of ownTolerances) {
    set(`approximate/${each.name}`, 'Approximation', each, {
      hasGranularity: iri(`${LORI}${each.name[0]!.toUpperCase()}${each.name.slice(1)}s`),
    });
  }
  return triples;
}
