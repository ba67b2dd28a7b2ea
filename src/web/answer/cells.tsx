import type { VNode } from 'preact';
import type { AnswerRow, AnswerTerm } from '../../results/answer.js';
import { boundsText, clipped, degreeText, number } from '../wording.js';
import { labelOf } from './blank-nodes.js';

export const MOST_IN_CELL = 3;
const LONGEST_LABEL = 160;

export const DegreeBar = ({ degree }: { degree: number }): VNode => (
  <span class="degree" title={String(degree)}>
    <span class="bar">
      <span style={{ width: `${degree * 100}%` }} />
    </span>
    {degreeText(degree)}
  </span>
);

/** Isolated, so that a right-to-left label cannot reorder its neighbours. */
export const Term = ({ term }: { term: AnswerTerm }): VNode => (
  <bdi title={term.type === 'uri' ? term.value : term.label}>{clipped(labelOf(term), LONGEST_LABEL)}</bdi>
);

export function Times({ times }: Pick<AnswerRow, 'times'>): VNode {
  if (times.length <= MOST_IN_CELL)
    return <>{times.map((time, index) => [index > 0 && ', ', <span>{time}</span>])}</>;
  return (
    <>
      <span>{times[0]}</span> … <span>{times.at(-1)}</span> ({number(times.length)})
    </>
  );
}

interface ValuesProps {
  value: AnswerRow['values'][string] | undefined;
  bounds?: readonly number[];
  showNumber?: (value: number) => string;
  separator?: string;
  most?: number;
}

export function Values({
  value,
  bounds,
  showNumber = String,
  separator = ', ',
  most = MOST_IN_CELL,
}: ValuesProps): VNode {
  const values = [value ?? []].flat();
  return (
    <>
      {values
        .slice(0, most)
        .map((each, index) => [
          index > 0 && separator,
          typeof each === 'object' ? (
            <Term term={each} />
          ) : typeof each === 'number' ? (
            <span title={String(each)}>{showNumber(each)}</span>
          ) : (
            each
          ),
        ])}
      {values.length > most && [' ', <span class="quiet">and {number(values.length - most)} more</span>]}
      {boundsText(bounds) && [' ', <span class="quiet">({boundsText(bounds)})</span>]}
    </>
  );
}
