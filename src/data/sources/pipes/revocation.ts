import { OWL, quoted, RDF, type Diagnostics, type Dictionary } from '../../../core/index.js';
import type { TripleList } from '../../store/triple-list.js';

export const MSG = 'http://sw.deri.org/09/2007/';

const FIELDS = {
  hash: `${MSG}states_not`,
  involved: `${MSG}involvedResource`,
  subject: `${OWL}sourceIndividual`,
  predicate: `${OWL}assertionProperty`,
  individual: `${OWL}targetIndividual`,
  value: `${OWL}targetValue`,
};
type Field = keyof typeof FIELDS;

export interface Revocation {
  /** The number of the file that states it. */
  readonly file: number;
  /** Either the hash of an MSG, or one triple. */
  readonly hash?: string;
  readonly triple?: readonly [number, number, number];
  /** If there are any, only MSGs with one of them are looked at. */
  readonly involved: readonly number[];
}

export const mayHaveRevocations = (terms: Dictionary): boolean =>
  terms.findIri(FIELDS.hash) !== 0 || terms.findIri(FIELDS.subject) !== 0;

/** One file's revocations. Marks the triples that state them, which do not stay in the graph. */
export function takeRevocations(
  terms: Dictionary,
  { subjects, predicates, objects }: TripleList,
  file: { readonly number: number; readonly name: string; readonly from: number; readonly to: number },
  isDropped: Uint8Array,
  warnings: Diagnostics,
): Revocation[] {
  const fields = new Map(Object.entries(FIELDS).map(([field, iri]) => [terms.findIri(iri), field as Field]));
  const nodes = new Map<number, Partial<Record<Field, number[]>>>();
  for (let index = file.from; index < file.to; index++) {
    const field = fields.get(predicates[index]!);
    if (field)
      ((nodes.get(subjects[index]!) ?? nodes.set(subjects[index]!, {}).get(subjects[index]!)!)[field] ??=
        []).push(objects[index]!);
  }
  const warn = (message: string, hint: string): never[] => (
    warnings.add({ code: 'invalid-revocation', message, file: file.name, hint }),
    []
  );

  const revocations = [...nodes].flatMap(
    ([
      node,
      { hash = [], involved = [], subject = [], predicate = [], individual = [], value = [] },
    ]): Revocation[] => {
      const triples = subject.flatMap((s) =>
        predicate.flatMap((p) => [...individual, ...value].map((o) => [s, p, o] as const)),
      );
      if (hash.length + triples.length === 0) {
        nodes.delete(node);
        return subject.length > 0
          ? warn(
              'A negative property assertion is incomplete, and revokes nothing.',
              'It needs a source individual, a property and a target.',
            )
          : [];
      }
      const hashed = hash.flatMap((id): Revocation[] => {
        const text = terms.text(id).trim().toLowerCase();
        return /^[0-9a-f]{64}$/.test(text)
          ? [{ file: file.number, hash: text, involved }]
          : warn(`${quoted(text)} is not a SHA-256, and revokes nothing.`, '`lori revoke` makes the hashes.');
      });
      return [...hashed, ...triples.map((triple) => ({ file: file.number, triple, involved: [] }))];
    },
  );

  const [type, assertion] = [terms.findIri(`${RDF}type`), terms.findIri(`${OWL}NegativePropertyAssertion`)];
  for (let index = file.from; index < file.to && nodes.size > 0; index++) {
    const isVocabulary =
      fields.has(predicates[index]!) || (predicates[index] === type && objects[index] === assertion);
    if (nodes.has(subjects[index]!) && (isVocabulary || terms.isBlankNode(subjects[index]!)))
      isDropped[index] = 1;
  }
  return revocations;
}
