import { randomUUID } from 'node:crypto';
import { blankNode, numberLiteral } from '../../../core/index.js';
import { ENDPOINT_NODES, transientPrefix } from '../../../plan/index.js';
import { doLabelsLast } from './blank-labels.js';
import { fetchTable } from './fetch-table.js';
import type { Solution } from './read-solutions.js';
import type { RequestGroup } from './request-group.js';
import { bind, constant, union } from './syntax.js';
import type { Table } from './table.js';

const BRANCH = 'branch';

/** The same tables, in which each blank node has one label, and no other node has it. */
export async function reconcile(requests: RequestGroup, tables: readonly Table[]): Promise<readonly Table[]> {
  const blank = tables.filter(({ hasBlankNodes }) => hasBlankNodes);
  if (blank.length === 0) return tables;
  const doLast = await doLabelsLast(requests);
  const agreeing = doLast || blank.length === 1 ? blank : await inOneResponse(requests, blank);
  const prefix = doLast ? ENDPOINT_NODES : transientPrefix(randomUUID());
  return tables.map((table) =>
    table.hasBlankNodes ? relabelled(agreeing[blank.indexOf(table)]!, prefix) : table,
  );
}

async function inOneResponse(requests: RequestGroup, tables: readonly Table[]): Promise<Table[]> {
  const { solutions } = await fetchTable(requests, {
    where: [
      union(tables.map(({ where }, index) => [...where, bind(constant(numberLiteral(index)), BRANCH)])),
    ],
    variables: [BRANCH, ...new Set(tables.flatMap(({ variables }) => variables))],
    templates: [],
  });
  return tables.map((table, index) => ({
    ...table,
    solutions: solutions.filter((solution) => Number(solution[BRANCH]?.value) === index),
  }));
}

function relabelled(table: Table, prefix: string): Table {
  // A stored result is TriG, whose labels have few characters to choose from.
  const labelOf = (label: string): string =>
    prefix + label.replace(/[^A-Za-z0-9]/g, (odd) => `_${odd.charCodeAt(0).toString(16)}_`);
  const solutions = table.solutions.map((solution) => {
    const copy: Solution = {};
    for (const name of table.variables) {
      const term = solution[name];
      copy[name] = term?.type === 'bnode' ? blankNode(labelOf(term.value)) : term;
    }
    return copy;
  });
  return { ...table, solutions };
}
