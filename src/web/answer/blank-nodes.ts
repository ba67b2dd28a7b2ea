import type { ExplainedCondition, ExplainedFact, Why } from '../../plan/explanation.js';
import type { AnswerRow, AnswerTerm } from '../../results/answer.js';

const isUnlabelled = ({ type, value, label }: AnswerTerm): boolean => type === 'bnode' && label === value;

/** A row of a table has no name, and is labelled with its table, a hash of its file, and its number. */
export const labelOf = ({ type, label }: AnswerTerm): string =>
  type === 'bnode' ? label.replace(/^(.+)-[\da-f]{8}-(\d+)$/, '$1 row $2') : label;

/** JSON without the names of blank nodes, which an endpoint may choose anew in each response. */
export const comparable = (whole: unknown): string =>
  JSON.stringify(whole, (_, part: AnswerTerm | null | undefined) => {
    if (part?.type === 'bnode')
      return { type: part.type, label: isUnlabelled(part) ? undefined : part.label };
    // A triple's label is made of those of its terms.
    return part?.type === 'triple' ? { ...part, label: undefined } : part;
  });

/** A row's reasons, with unlabelled nodes called "event 1" or "node 1", or what the row on show calls them. */
export function plainWhy(why: Why, row: AnswerRow, shown: AnswerRow): Why {
  const cellsOf = ({ subject, objects }: AnswerRow): AnswerTerm[] => [subject, ...objects];
  const cells = cellsOf(shown);
  const names = new Map<unknown, string>();
  for (const [index, term] of cellsOf(row).entries())
    if (isUnlabelled(term)) names.set(term.value, cells[index]!.label);
  // A fact may lack the label that the row has for the same event.
  for (const event of row.events)
    if (event.type === 'bnode' && !isUnlabelled(event)) names.set(event.value, labelOf(event));
  const counts = { event: 0, node: 0 };
  const named = (term: AnswerTerm, kind: keyof typeof counts = 'node'): AnswerTerm => {
    if (!isUnlabelled(term)) return term;
    if (!names.has(term.value)) names.set(term.value, `${kind} ${++counts[kind]}`);
    return { ...term, label: names.get(term.value)! };
  };
  const plainCondition = ({ condition, degree }: ExplainedCondition): ExplainedCondition => ({
    condition: condition.replace(/_:([^\s,)]+)/g, (text, value) => names.get(value) ?? text),
    degree,
  });
  const plainFact = (fact: ExplainedFact): ExplainedFact => ({
    ...fact,
    subject: named(fact.subject),
    object: named(fact.object),
    premises: fact.premises?.map(plainFact),
    conditions: fact.conditions?.map(plainCondition),
  });
  for (const event of row.events) named(event, 'event');
  return { facts: why.facts.map(plainFact), conditions: why.conditions.map(plainCondition) };
}
