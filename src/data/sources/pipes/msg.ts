import { createHash } from 'node:crypto';
import { createRequire } from 'node:module';
import type * as RdfJs from '@rdfjs/types';
import { DataFactory } from 'n3';
import {
  counted,
  LoriError,
  partsOf,
  raiseLimit,
  toRdfJs,
  type Dictionary,
  type Triple,
} from '../../../core/index.js';
import { Clusters } from '../../store/clusters.js';
import type { TripleList } from '../../store/triple-list.js';

// A minimum self-contained graph (MSG) is a triple, with all triples reachable from it through blank nodes.

interface Canonize {
  canonize(quads: unknown[], options: object): Promise<string>;
  readonly NQuads: { serializeQuad(quad: unknown): string };
}

const canonizer = createRequire(import.meta.url)('rdf-canonize') as Canonize;
const factory = DataFactory as RdfJs.DataFactory;

/** Each MSG among a file's triples, as their positions in the list. */
export function* msgsOf(
  terms: Dictionary,
  { subjects, objects }: TripleList,
  from: number,
  to: number,
): Generator<number[]> {
  const joined = new Clusters();
  const blankOf = (index: number): number =>
    terms.isBlankNode(subjects[index]!)
      ? subjects[index]!
      : terms.isBlankNode(objects[index]!)
        ? objects[index]!
        : 0;
  for (let index = from; index < to; index++) {
    if (blankOf(index) === 0) yield [index];
    else if (terms.isBlankNode(objects[index]!)) joined.unite(blankOf(index), objects[index]!);
  }
  const groups = new Map<number, number[]>();
  for (let index = from; index < to; index++) {
    const key = joined.find(blankOf(index));
    if (key !== 0) (groups.get(key) ?? groups.set(key, []).get(key)!).push(index);
  }
  yield* groups.values();
}

export function tripleAt(
  terms: Dictionary,
  { subjects, predicates, objects }: TripleList,
  index: number,
): Triple {
  return {
    subject: terms.term(subjects[index]!),
    predicate: terms.term(predicates[index]!),
    object: terms.term(objects[index]!),
  };
}

function quadOf(triple: Triple): unknown {
  const [subject, predicate, object] = partsOf(triple).map((term) => toRdfJs(term, factory));
  return { subject, predicate, object, graph: factory.defaultGraph() };
}

const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');

/** RDFC-1.0 has no triple terms, and no literals as subjects. */
export const canHash = ({ subject, object }: Triple): boolean =>
  subject.type !== 'triple' && subject.type !== 'literal' && object.type !== 'triple';

/** The hash of a triple without blank nodes, which is an MSG by itself. */
export const hashOfGround = (triple: Triple): string =>
  sha256(canonizer.NQuads.serializeQuad(quadOf(triple)));

/** The SHA-256 of an MSG's canonical N-Quads. */
export async function hashOf(triples: readonly Triple[], file: string, mostSteps: number): Promise<string> {
  if (triples.length === 1 && partsOf(triples[0]!).every(({ type }) => type !== 'bnode'))
    return hashOfGround(triples[0]!);
  const distinct = [...new Map(triples.map((triple) => [JSON.stringify(triple), quadOf(triple)])).values()];
  try {
    // A step's cost grows with the MSG, so a large one gets fewer.
    const maxDeepIterations = Math.ceil(mostSteps / Math.sqrt(distinct.length));
    return sha256(await canonizer.canonize(distinct, { algorithm: 'RDFC-1.0', maxDeepIterations }));
  } catch (error) {
    if (!(error instanceof RangeError) && !/deep iterations/i.test((error as Error).message)) throw error;
    const message = `A group of ${counted(distinct.length, 'triple')} has blank nodes too alike to be hashed within the limit.`;
    const hint = `Give each revocation an involvedResource, which spares unrelated groups, or ${raiseLimit('canonicalSteps')}.`;
    throw new LoriError([{ code: 'canonical-limit', message, file, hint }]);
  }
}
