// The closure by the book: every rule on every fact, until no degree rises. It shares no code with src/.
import { T_NORMS } from './naive-evaluator.js';

const rules = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => {
      const [body, head, weight = 1] = line.split('=>');
      const patterns = (side) => side.split(',').map((pattern) => pattern.trim().split(' '));
      return { body: patterns(body), head: patterns(head), weight: Number(weight) };
    });

export const RDFS = rules(`
  ?p rdfs:domain ?c, ?x ?p ?y => ?x rdf:type ?c
  ?p rdfs:range ?c, ?x ?p ?y => ?y rdf:type ?c
  ?p rdfs:subPropertyOf ?q, ?q rdfs:subPropertyOf ?r => ?p rdfs:subPropertyOf ?r
  ?p rdfs:subPropertyOf ?q, ?x ?p ?y => ?x ?q ?y
  ?c rdfs:subClassOf ?d, ?x rdf:type ?c => ?x rdf:type ?d
  ?c rdfs:subClassOf ?d, ?d rdfs:subClassOf ?e => ?c rdfs:subClassOf ?e`);

export const OWL_P = rules(`
  ?x owl:sameAs ?y => ?y owl:sameAs ?x
  ?x owl:sameAs ?y, ?x ?p ?o => ?y ?p ?o
  ?p owl:sameAs ?q, ?x ?p ?o => ?x ?q ?o
  ?x owl:sameAs ?y, ?s ?p ?x => ?s ?p ?y
  ?p rdf:type owl:FunctionalProperty, ?x ?p ?a, ?x ?p ?b => ?a owl:sameAs ?b
  ?p rdf:type owl:InverseFunctionalProperty, ?a ?p ?x, ?b ?p ?x => ?a owl:sameAs ?b
  ?p rdf:type owl:SymmetricProperty, ?x ?p ?y => ?y ?p ?x
  ?p rdf:type owl:TransitiveProperty, ?x ?p ?y, ?y ?p ?z => ?x ?p ?z
  ?p owl:inverseOf ?q, ?x ?p ?y => ?y ?q ?x
  ?p owl:inverseOf ?q, ?x ?q ?y => ?y ?p ?x
  ?c owl:equivalentClass ?d => ?c rdfs:subClassOf ?d, ?d rdfs:subClassOf ?c
  ?c rdfs:subClassOf ?d, ?d rdfs:subClassOf ?c => ?c owl:equivalentClass ?d
  ?p owl:equivalentProperty ?q => ?p rdfs:subPropertyOf ?q, ?q rdfs:subPropertyOf ?p
  ?p rdfs:subPropertyOf ?q, ?q rdfs:subPropertyOf ?p => ?p owl:equivalentProperty ?q
  ?p rdfs:domain ?c, ?c rdfs:subClassOf ?d => ?p rdfs:domain ?d
  ?p rdfs:range ?c, ?c rdfs:subClassOf ?d => ?p rdfs:range ?d
  ?q rdfs:domain ?c, ?p rdfs:subPropertyOf ?q => ?p rdfs:domain ?c
  ?q rdfs:range ?c, ?p rdfs:subPropertyOf ?q => ?p rdfs:range ?c`);

export const OWN = rules(`
  ?x :p ?y, ?y rdf:type :A => ?x rdf:type :A => 0.75
  ?x :p ?y, ?y :q ?z => ?x :q ?z
  ?x rdf:type :B, ?x :q ?x => :B rdfs:subClassOf :C => 0.875
  ?c rdfs:subClassOf :D, ?x rdf:type ?c => ?x :p :a`);

/** From and to a Map of "s p o" and its degree. */
export function naiveClosure(facts, all, logic) {
  const and = T_NORMS[logic];
  const known = new Map(facts);
  for (let hasRisen = true; hasRisen;) {
    hasRisen = false;
    const triples = [...known].map(([key, degree]) => [key.split(' '), degree]);
    const solve = ([pattern, ...rest], bindings, degree, found) => {
      if (!pattern) return found(bindings, degree);
      for (const [triple, own] of triples) {
        if (
          pattern.some((term, at) => (bindings[term] ?? (term[0] === '?' ? triple[at] : term)) !== triple[at])
        )
          continue;
        const next = { ...bindings };
        if (pattern.every((term, at) => term[0] !== '?' || (next[term] ??= triple[at]) === triple[at]))
          solve(rest, next, and(degree, own), found);
      }
    };
    for (const { body, head, weight } of all) {
      solve(body, {}, weight, (bindings, degree) => {
        for (const key of head.map((pattern) => pattern.map((term) => bindings[term] ?? term).join(' '))) {
          if (degree <= (known.get(key) ?? 0) + 1e-12) continue;
          known.set(key, degree);
          hasRisen = true;
        }
      });
    }
  }
  return known;
}
