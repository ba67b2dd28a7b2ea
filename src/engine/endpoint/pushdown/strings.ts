import { iri, XSD } from '../../../core/index.js';
import { columnAt, exists, TERM, type Column } from '../lookup/column.js';
import type { RequestGroup } from '../protocol/request-group.js';
import { and, call, constant, countOf, filter, select, triple, variable } from '../protocol/syntax.js';
import type { Join } from './join.js';

/** Virtuoso does not join "a" with "a"^^xsd:string. Where a variable meets both, LORI does that join itself. */
export async function untieMixedStrings(requests: RequestGroup, join: Join): Promise<void> {
  const { templates } = join;
  const objects = templates.map(([, , object]) => object).filter((slot) => typeof slot === 'string');
  const mayJoinStrings = (name: string, index: number): boolean =>
    objects.indexOf(name) < index && !templates.some((template) => template.slice(0, 2).includes(name));
  for (const name of new Set(objects.filter(mayJoinStrings))) {
    if (
      join.allowedFor(name)?.every(({ type }) => type !== 'literal') ||
      !(await tellsStringsApart(requests))
    )
      continue;
    const columns = templates
      .filter(([, , object]) => object === name)
      .map((template) => columnAt(template, 2));
    const spellings = await requests.map(columns, (column) => spellingsIn(requests, column));
    if (new Set(spellings.flat()).size > 1) join.untie(name);
  }
}

const tellsStringsApart = (requests: RequestGroup): Promise<boolean> =>
  requests.remembered('tells strings apart', async () => {
    const { isOfRdf10 } = await requests.page(countOf(select(['s'], [triple('s', 'p', 'o')], { limit: 1 })));
    return isOfRdf10;
  });

function spellingsIn(requests: RequestGroup, { key, where }: Column): Promise<string[]> {
  const [term, plain] = [variable(TERM), call('str', variable(TERM))];
  const spellings = Object.entries({ plain, typed: call('strdt', plain, constant(iri(`${XSD}string`))) });
  return requests.remembered(`strings ${key}`, async () => {
    const found = await requests.map(spellings, ([, spelling]) =>
      exists(requests, TERM, [...where, filter(and(call('isliteral', term), call('=', term, spelling)))]),
    );
    return spellings.filter((_, index) => found[index]).map(([name]) => name);
  });
}
