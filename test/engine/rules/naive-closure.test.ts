import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { shorten, STANDARD_PREFIXES } from '../../../src/core/rdf/vocabulary.js';
import { cases } from '../../support/cases.js';
import { naiveClosure, OWL_P, OWN, RDFS } from '../../support/naive-closure.js';
import { EX, engineOf, filesOf } from '../../support/projects.js';

// A world is a year, a least trust and the sources believed. In each, annotations come down to
// degrees, and the engine's one closure must agree with a naive closure of that world's facts.

const RUNS = cases(60);
const PREFIXES = new Map([...STANDARD_PREFIXES, ['', EX]]);
const one = (...values) => fc.constantFrom(...values);
const [thing, kind, property] = [
  one(':a', ':b', ':c', ':d'),
  one(':A', ':B', ':C', ':D'),
  one(':p', ':q', ':r'),
];

const RDFS_TRIPLES = [
  fc.tuple(thing, property, thing),
  fc.tuple(thing, property, thing),
  fc.tuple(thing, one('rdf:type'), kind),
  fc.tuple(kind, one('rdfs:subClassOf'), kind),
  fc.tuple(kind, one('rdfs:subClassOf'), kind),
  fc.tuple(property, one('rdfs:subPropertyOf'), property),
  fc.tuple(property, one('rdfs:domain', 'rdfs:range'), kind),
];
const OWL_TRIPLES = [
  fc.oneof(...[thing, thing, kind, property].map((term) => fc.tuple(term, one('owl:sameAs'), term))),
  fc.tuple(
    property,
    one('rdf:type'),
    one(
      ...['Functional', 'InverseFunctional', 'Symmetric', 'Transitive'].map((name) => `owl:${name}Property`),
    ),
  ),
  fc.oneof(
    fc.tuple(property, one('owl:inverseOf', 'owl:equivalentProperty'), property),
    fc.tuple(kind, one('owl:equivalentClass'), kind),
  ),
];

const graded = {
  degree: one(1, 0.875, 0.75, 0.5),
  years: one(undefined, undefined, [2000, 2001], [2001, 2002], [2002, 2002]),
};
// A merged term keeps no record of the trust and sources of its links, so OWL goes without those.
const sourced = { ...graded, trust: one(1, 1, 0.5), source: one(undefined, ':s', ':t') };
const statements = (triples, fields) =>
  fc.array(fc.tuple(fc.oneof(...triples), fc.option(fc.record(fields), { freq: 3 })), {
    minLength: 6,
    maxLength: 14,
    size: 'max',
  });
const world = fc.record({
  year: one(2000, 2001, 2002),
  trust: one(0.5, 0.5, 1),
  believed: one([':s', ':t'], [':s', ':t'], [':s'], []),
});

function turtleOf([triple, annotation]) {
  const { degree = 1, years, trust = 1, source } = annotation ?? {};
  const stated = [
    `lori:degree ${degree}`,
    `lori:trust ${trust}`,
    years && `lori:from ${years[0]} ; lori:until ${years[1]}`,
    source && `lori:source ${source}`,
  ];
  return `${triple.join(' ')} {| ${stated.filter(Boolean).join(' ; ')} |} .`;
}

function factsIn({ year, trust, believed }, all) {
  const facts = new Map();
  for (const [triple, annotation] of all) {
    const { degree = 1, years = [year, year], trust: own = 1, source } = annotation ?? {};
    const holds =
      year >= years[0] && year <= years[1] && own >= trust && (!source || believed.includes(source));
    if (holds) facts.set(triple.join(' '), Math.max(degree, facts.get(triple.join(' ')) ?? 0));
  }
  return facts;
}

function closureIn({ year, trust, believed }, { terms, graph, meaning }, algebra) {
  const instant = Date.UTC(year, 5) / 1000;
  const show = (iri) => shorten(iri, PREFIXES);
  const namesOf = (id) => (meaning.clusters?.members().get(id) ?? [id]).map((each) => show(terms.text(each)));
  const found = new Map();
  const visit = (s, p, o) => {
    const ways = algebra
      .list(meaning.annotations?.of(s, p, o) ?? 1)
      .filter(
        ({ validity, others: [own, sources] }) =>
          validity.some(({ start, end }) => start <= instant && instant < end) &&
          own >= trust &&
          sources.some((all) => all.every((each) => believed.includes(show(each)))),
      );
    if (ways.length === 0 || !terms.isIri(s)) return;
    for (const a of namesOf(s))
      for (const b of namesOf(p))
        for (const c of namesOf(o))
          found.set(`${a} ${b} ${c}`, Math.max(...ways.map(({ degree }) => degree)));
  };
  graph.match(0, 0, 0, visit);
  for (const id of meaning.clusters?.members().keys() ?? [])
    visit(id, terms.findIri(`${STANDARD_PREFIXES.get('owl')}sameAs`), id);
  return found;
}

const comparable = (facts) =>
  [...facts]
    .filter(([key]) => !/^(\S+) owl:sameAs \1$/.test(key))
    .map(([key, degree]) => `${key} ${(degree + 1e-9).toFixed(6)}`)
    .sort();

const CASES = ['godel', 'product', 'lukasiewicz'].flatMap((logic) => [
  [logic, 'rdfs', RDFS, statements(RDFS_TRIPLES, sourced)],
  [logic, 'owl-p', [...RDFS, ...OWL_P], statements([...RDFS_TRIPLES, ...OWL_TRIPLES], graded)],
]);

test.each(CASES)(
  'under %s and %s, the closure equals a naive one',
  async (logic, reasoning, profile, graphs) => {
    let inferred = 0;
    const agrees = fc.asyncProperty(
      graphs,
      fc.subarray(OWN),
      fc.tuple(world, world),
      async (all, own, worlds) => {
        const spell = (patterns) => patterns.map((pattern) => pattern.join(' '));
        const rules = Object.fromEntries(
          own.map(({ body, head, weight }, index) => [
            `rule${index}`,
            { if: spell(body), then: spell(head), weight },
          ]),
        );
        const project = await engineOf(
          filesOf({ data: all.map(turtleOf).join('\n'), rules, settings: { logic, reasoning } }),
        );
        const { closure } = await project.data();
        for (const each of worlds) {
          const facts = factsIn(each, all);
          const expected = naiveClosure(facts, [...profile, ...own], logic);
          inferred += expected.size - facts.size;
          expect(comparable(closureIn(each, closure, project.algebra))).toEqual(comparable(expected));
        }
      },
    );
    await fc.assert(agrees, { numRuns: RUNS });
    expect(inferred).toBeGreaterThan(RUNS * 3);
  },
);
