import { iri } from '../../rdf/term.js';
import { XSD } from '../../rdf/vocabulary.js';
import { columnAt, exists, TERM, type Column } from '../lookup/column.js';
import { and, call, constant, filter, select, triple, variable, countOf } from '../protocol/syntax.js';
import type { Visit } from '../protocol/visit.js';
import type { Join } from './join.js';

/** Virtuoso does not join "a" with "a"^^xsd:string. Where a variable meets both, LORI does that join itself. */
export async function untieMixedStrings(visit: Visit, join: Join): Promise<void> {
  const { templates } = join;
  const objects = templates.map(([, , object]) => object).filter((slot) => typeof slot === 'string');
  const mayJoinStrings = (name: string, index: number): boolean =>
    objects.indexOf(name) < index && !templates.some((template) => template.slice(0, 2).includes(name));
  for (const name of new Set(objects.filter(mayJoinStrings))) {
    if (join.allowedFor(name)?.every(({ type }) => type !== 'literal') || !(await tellsStringsApart(visit)))
      continue;
    const columns = templates
      .filter(([, , object]) => object === name)
      .map((template) => columnAt(template, 2));
    const spellings = await visit.map(columns, (column) => spellingsIn(visit, column));
    if (new Set(spellings.flat()).size > 1) join.untie(name);
  }
}

const tellsStringsApart = (visit: Visit): Promise<boolean> =>
  visit.remembered('tells strings apart', async () => {
    const { isOfRdf10 } = await visit.page(countOf(select(['s'], [triple('s', 'p', 'o')], { limit: 1 })));
    return isOfRdf10;
  });

function spellingsIn(visit: Visit, { key, where }: Column): Promise<string[]> {
  const [term, plain] = [variable(TERM), call('str', variable(TERM))];
  const spellings = Object.entries({ plain, typed: call('strdt', plain, constant(iri(`${XSD}string`))) });
  return visit.remembered(`strings ${key}`, async () => {
    const found = await visit.map(spellings, ([, spelling]) =>
      exists(visit, TERM, [...where, filter(and(call('isliteral', term), call('=', term, spelling)))]),
    );
    return spellings.filter((_, index) => found[index]).map(([name]) => name);
  });
}
