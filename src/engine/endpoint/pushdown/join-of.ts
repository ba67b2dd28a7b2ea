import { counted, EQUAL, fail, partsOf, termKey, type Triple } from '../../../core/index.js';
import { isEndpointNode, isPattern, isResultPattern, isVariable, type Pattern } from '../../../plan/index.js';
import { distinctTerms } from '../protocol/table.js';
import type { Conjunction } from './conjunctions.js';
import { Join } from './join.js';

const MOST_FROM_RESULTS = 2000;

/** `results` are the triples of stored results, which patterns match here and not in the store. */
export function joinOf({ own, around }: Conjunction, results: readonly Triple[]): Join {
  const join = new Join([...around, ...own]);
  const patterns = join.conditions.filter(isPattern);
  const local = results.length > 0 ? patterns.filter(isResultPattern) : [];
  for (const pattern of patterns.filter((each) => !local.includes(each)))
    join.addPattern(pattern, {
      isWanted: own.includes(pattern),
      isApart: matchesOf(pattern, results).length > 0,
    });

  for (const call of join.conditions) {
    // A node is equal only to itself.
    const sides = call.kind === 'builtin' && call.builtin === EQUAL ? call.inputs : [];
    const [subject, node] = [sides.find(isVariable), sides.find((side) => side.kind === 'constant')];
    if (subject && node?.term.type === 'uri' && join.has(join.nameOf(subject)))
      join.allow(join.nameOf(subject), [node.term]);
  }
  for (const pattern of local) {
    const matches = matchesOf(pattern, results).map(partsOf);
    for (const [position, operand] of pattern.terms.entries()) {
      if (isVariable(operand))
        join.allow(join.nameOf(operand), distinctTerms(matches.map((parts) => parts[position]!)));
    }
  }
  for (const operand of local.flatMap(({ terms }) => terms.filter(isVariable))) {
    const name = join.nameOf(operand);
    const terms = join.allowedFor(name)!;
    if (!join.has(name)) continue;
    const hasBlankNodes = terms.map(termKey).some(isEndpointNode);
    if (terms.length > MOST_FROM_RESULTS || hasBlankNodes) {
      const what = hasBlankNodes ? 'blank nodes' : `more than ${counted(MOST_FROM_RESULTS, 'term')}`;
      const message = `?${operand.name} takes ${what} from stored results, which cannot be sent to the endpoint.`;
      fail(
        'endpoint-unsupported',
        message,
        operand.at,
        'Ask the endpoint in a statement of its own, and use MergeResults.',
      );
    }
    join.allow(
      name,
      terms.filter(({ type }) => type !== 'bnode'),
    );
  }
  return join;
}

function matchesOf({ terms }: Pattern, triples: readonly Triple[]): Triple[] {
  const keys = terms.map((operand) => (isVariable(operand) ? undefined : termKey(operand.term)));
  return triples.filter((triple) =>
    partsOf(triple).every((term, index) => !keys[index] || keys[index] === termKey(term)),
  );
}
