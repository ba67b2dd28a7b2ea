import type { ComponentChildren, VNode } from 'preact';
import type { ExplainedCondition, ExplainedFact } from '../../plan/explanation.js';
import type { DegreeKind } from '../../plan/index.js';
import type { AnswerRow } from '../../results/answer.js';
import { Failure, Spinner } from '../ui/notices.js';
import { Some } from '../ui/some.js';
import { useLoad } from '../use-load.js';
import { degreeText, spoken } from '../wording.js';
import { whyOf, type Inquiry, type Selection } from './inquiry.js';
import { DegreeBar, MOST_IN_CELL, Term } from './cells.js';

const DEGREE_NAMES: Record<DegreeKind, string> = {
  time: 'Time',
  value: 'Measure',
  data: 'The facts themselves',
  quantifier: 'Quantifier',
};
const FIRST_ITEMS = 12;

interface DetailsProps {
  inquiry: Inquiry;
  index: number;
  offset: number;
  row: AnswerRow;
  selection: Selection;
  retryAfter: (error: unknown, retry: () => void) => () => void;
}

/** Why a row matched, and what its cells had no room for. */
export function RowDetails({ inquiry, retryAfter, ...place }: DetailsProps): VNode {
  const { value: why, error, isLoading, reload } = useLoad((signal) => whyOf(inquiry, place, signal), []);
  const { degrees, trust, sources, objects, times } = place.row;
  const parts = [
    ...Object.entries(degrees).map(([kind, degree]) => [DEGREE_NAMES[kind as DegreeKind], degree] as const),
    ...(trust === undefined ? [] : [['Trust', trust] as const]),
  ];
  return (
    <div class="why">
      <Part
        title="Degrees"
        items={parts}
        class="graded"
        show={([name, degree]) => [<span>{name}</span>, <DegreeBar degree={degree} />]}
      />
      <Part title="Conditions" items={why?.conditions} class="graded" show={showCondition} />
      <Part title="Facts" items={why && bySubject(why.facts)} class="facts" show={showFact} />
      <Part title="Sources" items={sources} class="facts" show={(all) => all.join(' and ')} />
      <Part title="Objects" items={ifAbridged(objects)} class="chips" show={(term) => <Term term={term} />} />
      <Part title="Times" items={ifAbridged(times)} class="chips" show={(time) => time} />
      {isLoading && <Spinner text="Working out why…" />}
      <Failure error={error} onRetry={retryAfter(error, reload)} />
      {!isLoading && !error && !why && (
        <p class="quiet">
          A stored result does not keep the facts behind its rows. Run its script to see them.
        </p>
      )}
    </div>
  );
}

const ifAbridged = <T,>(items: readonly T[]): readonly T[] => (items.length > MOST_IN_CELL ? items : []);

/** They come in the order of the query's plan, which tells a reader nothing. */
const bySubject = (facts: readonly ExplainedFact[]): ExplainedFact[] =>
  facts.toSorted((a, b) => a.subject.label.localeCompare(b.subject.label, 'en', { numeric: true }));

interface PartProps<T> {
  title: string;
  items: readonly T[] | undefined;
  class: string;
  show: (item: T) => ComponentChildren;
}

function Part<T>({ title, items = [], ...list }: PartProps<T>): VNode | null {
  if (items.length === 0) return null;
  return (
    <div class="part">
      <h3>{title}</h3>
      <Some items={items} first={FIRST_ITEMS} {...list} />
    </div>
  );
}

const showCondition = ({ condition, degree }: ExplainedCondition): VNode => (
  <>
    <code>{condition}</code>
    <DegreeBar degree={degree} />
  </>
);

function showFact(fact: ExplainedFact): VNode {
  const { subject, predicate, object, degree, times, rule, premises, conditions, abridged } = fact;
  const notes = [
    degree < 1 && `to degree ${degreeText(degree)}`,
    times && `during ${times.join(', ')}`,
    rule && `inferred by ${rule}`,
    abridged && 'premises left out',
  ].filter(Boolean);
  return (
    <>
      <Term term={subject} />{' '}
      <span class="property">
        <Term term={{ ...predicate, label: spoken(predicate.label) }} />
      </span>{' '}
      <Term term={object} />
      {notes.length > 0 && <span class="quiet"> · {notes.join(' · ')}</span>}
      {premises && <Some items={premises} first={FIRST_ITEMS} class="facts" show={showFact} />}
      {conditions && <Some items={conditions} first={FIRST_ITEMS} class="graded" show={showCondition} />}
    </>
  );
}
