import { counted, fail, type Diagnostic, type Prefixes } from '../../core/index.js';
import type { Dataset } from '../../data/index.js';
import type { Mappings } from '../../language/index.js';
import { familiesOf, type Family } from './families.js';
import { predicatesOf } from './predicates.js';
import { PrefixTable } from './prefixes.js';
import type { Proposal } from './proposal.js';
import { Register } from './register.js';
import { Survey } from './survey.js';
import { unreadDates } from './time-properties.js';
import { timeSourcesOf } from './time-sources.js';
import { validityProposals } from './validities.js';

export interface Draft {
  readonly notes: readonly string[];
  readonly prefixes: Prefixes;
  readonly predicates: readonly Proposal[];
  readonly warnings: readonly Diagnostic[];
}

const MOST_KINDS = 50;
const METADATA = /(?:void#Dataset(?:Description)?|owl#Ontology)$/;
const WHAT_A_TIME_IS =
  'A time is a value such as 2012-02-15, 2012-02 or 2012-02-15T16:30, typed or not; a date as people spell it in a ' +
  'table; a year, in a property or column named like one; an IRI that ends in a date; or an OWL-Time node.';

/** Proposes predicates for each table, and each kind of dated event. Throws if there is none. */
export function propose(dataset: Dataset, mappings: Mappings, mostConditions: number): Draft {
  const survey = new Survey(dataset);
  const { timeSources, temporal } = timeSourcesOf(survey);
  const found = familiesOf(survey, timeSources, temporal);
  const isMetadata = ({ nodes }: Family): boolean =>
    nodes.every((node) => survey.values(node, survey.type).some((type) => METADATA.test(survey.iri(type))));
  const wanted = found.every(isMetadata) ? found : found.filter((family) => !isMetadata(family));
  const sizeOf = ({ nodes, sequels }: Family): number =>
    sequels.reduce((sum, part) => sum + sizeOf(part), nodes.length);
  const isUndated = (family: Family): number => Number(family.timeSources.length === 0);
  const all = wanted.toSorted((a, b) => isUndated(a) - isUndated(b) || sizeOf(b) - sizeOf(a));
  const kept = all.slice(0, MOST_KINDS);

  const prefixes = new PrefixTable(mappings.prefixes);
  const term = (id: number): string => prefixes.write(survey.iri(id));
  const register = new Register(mappings);
  const warnings = unreadDates(survey, temporal);
  const onCut = (fields: readonly string[]): void => {
    const message = `Left out: ${counted(fields.length, 'field')}, from ${fields[0]} on, for want of room in one query.`;
    warnings.push({
      code: 'partial-draft',
      message,
      hint: 'Raise limits.conditions in lori.yaml, and draft again.',
    });
  };
  const predicates = [
    ...kept.flatMap((family) =>
      predicatesOf({ survey, temporal, term, register, mostConditions, onCut }, family),
    ),
    ...validityProposals(survey, term, register),
  ];

  if (predicates.length === 0) {
    const isEmpty = dataset.graph.statistics(0).triples === 0;
    if (isEmpty)
      fail('no-dated-events', 'There is no data to draft from.', undefined, 'Put a file in data/.');
    const message = ['The data has no dated events.', ...warnings.slice(0, 3).map((each) => each.message)];
    fail('no-dated-events', message.join(' '), undefined, WHAT_A_TIME_IS);
  }
  const notes =
    wanted.length < found.length ? ["Left out: the dates in the data's description of itself."] : [];
  if (kept.length < all.length) {
    const message = `Left out: the ${counted(all.length - kept.length, 'rarest kind')} of event, of ${all.length}.`;
    notes.push(message);
    warnings.push({ code: 'partial-draft', message, hint: 'Draft from fewer files at a time.' });
  }
  return { notes, prefixes: prefixes.declared, predicates, warnings };
}
