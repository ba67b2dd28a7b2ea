import { LoriError, TRIPLE_PARTS, type Triple } from '../../core/index.js';
import { Endpoint } from '../../engine/endpoint/endpoint.js';
import { flatten, type Query, type RunContext, type Table } from '../../plan/index.js';
import { needsFiles } from '../files/endpoint-limits.js';

/** A store is asked in SPARQL 1.1, which cannot look inside a triple term. */
function refuseTripleTerms({ conditions }: Pick<Query, 'conditions'>): void {
  const call = flatten(conditions).find((each) => each.kind === 'builtin' && each.builtin === TRIPLE_PARTS);
  const hint = 'Put the data in data/, or state the parts as rdf:subject, rdf:predicate and rdf:object.';
  if (call) throw new LoriError([needsFiles('A triple term in a pattern', call.at, hint)]);
}

/** A project's endpoint, which refuses the patterns that only files can answer. */
export class ProjectEndpoint extends Endpoint {
  override async match(query: Query, context: RunContext, extra?: Iterable<Triple>): Promise<Table> {
    refuseTripleTerms(query);
    return super.match(query, context, extra);
  }

  override async checkPatterns(
    query: Pick<Query, 'conditions' | 'prefixes'>,
    context: RunContext,
  ): Promise<void> {
    refuseTripleTerms(query);
    return super.checkPatterns(query, context);
  }
}
