import { iri, looksLikeTime, RDF, timeText, type Term } from '../../../core/index.js';
import { DEEPEST_DESCRIPTION } from '../../../data/index.js';
import { fetchTable } from '../protocol/fetch-table.js';
import type { RequestGroup } from '../protocol/request-group.js';
import { call, constant, filter, variable } from '../protocol/syntax.js';
import { hasNodesAt, linksFrom, valueOf, wayTo, type Table } from '../protocol/table.js';
import { vocabularyOf } from './vocabulary.js';

type Found = Pick<Table, 'where' | 'solutions'>;

const isSpeltTime = (term: Term): boolean => term.type === 'uri' && looksLikeTime(timeText(term)!);

/**
 * All that `Times` may read to date a variable's nodes: each of their triples, the same for the
 * times that those lead to, and what other neighbours say in a vocabulary of time.
 */
export async function describeTimes(
  requests: RequestGroup,
  found: Found,
  name: string,
  /** Properties that the query names as holding the time. */
  named: readonly string[] = [],
): Promise<Table[]> {
  if (!hasNodesAt(found, name)) return [];
  const { times } = await vocabularyOf(requests);

  async function describe(
    from: Found,
    node: string,
    depth: number,
    only?: readonly string[],
  ): Promise<Table[]> {
    if (depth > DEEPEST_DESCRIPTION + 2 || only?.length === 0 || !hasNodesAt(from, node)) return [];
    const table = await fetchTable(requests, linksFrom(wayTo(from, node), node, only));
    const [[, property]] = table.templates as [Table['templates'][0]];
    const value = valueOf(node);
    const propertyIn = (solution: Found['solutions'][0]): string =>
      (typeof property === 'string' ? solution[property]! : property).value as string;
    const leadsToTime = new Set([
      ...times,
      ...(depth === 0 ? named : []),
      ...table.solutions.filter((solution) => isSpeltTime(solution[value]!)).map(propertyIn),
    ]);
    const through = (isChosen: (iri: string) => boolean): Found => {
      const solutions = table.solutions.filter(
        (each) => each[value]!.type !== 'literal' && isChosen(propertyIn(each)),
      );
      const chosen = [...new Set(solutions.map(propertyIn))].map((each) => constant(iri(each)));
      const choice = typeof property === 'string' ? [filter(call('in', variable(property), ...chosen))] : [];
      return { where: [...table.where, ...choice], solutions };
    };
    const deeper = await Promise.all([
      describe(
        through((each) => leadsToTime.has(each)),
        value,
        depth + 1,
      ),
      describe(
        through((each) => !leadsToTime.has(each) && each !== `${RDF}type`),
        value,
        depth + 1,
        times,
      ),
    ]);
    return [table, ...deeper.flat()];
  }
  return describe(found, name, 0);
}
