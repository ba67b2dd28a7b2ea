import type { VNode } from 'preact';
import { DegreeBar, Values } from '../answer/cells.js';
import type { SurveyedResult } from '../answer/inquiry.js';
import { boundsText, number, spoken, withUnit } from '../wording.js';
import { Bars } from './bars.js';
import { measureOf } from './chart-figure.js';
import { valueText, type Datum, type Linker } from './datum.js';

export const Truth = ({ truth }: { truth: number }): VNode => (
  <div class="figures">
    <div>
      <strong>{truth === 1 ? 'Yes' : truth === 0 ? 'No' : 'Partly'}</strong>
      {truth > 0 && truth < 1 && <DegreeBar degree={truth} />}
    </div>
  </div>
);

/** Whether the columns are one measure of different events, as in "Texas vs Ohio". */
export const isComparison = ({ overview: { aggregates = [] } }: SurveyedResult): boolean =>
  aggregates.length > 1 &&
  aggregates.every(({ kind, conditions }) => kind === aggregates[0]!.kind && conditions.length > 0);

/** The values of a summary that has one row. */
export function Figures({ result, linkTo }: { result: SurveyedResult; linkTo?: Linker }): VNode {
  const { subject, objects, values, bounds } = result.rows[0]!;
  const terms = result.overview.keys!.length > 0 ? [subject, ...objects] : [];
  const measures = result.columns.map(({ name }) => measureOf(result, name));
  if (isComparison(result) && measures.every(({ type }) => type === 'number')) {
    const data = measures.map((measure): Datum => {
      const { name } = measure;
      const [value, own] = [
        values[name] as number | null,
        boundsText(bounds?.[name]) ? bounds![name] : undefined,
      ];
      return {
        labels: [spoken(name)],
        at: [],
        value,
        bounds: own,
        text: valueText(value, own, measure),
        href: linkTo?.(terms, name),
      };
    });
    return <Bars data={data} label={data.map(({ labels, text }) => `${labels[0]}: ${text}`).join(', ')} />;
  }
  return (
    <div class="figures">
      {measures.map(({ name, unit, format }) => {
        const [own, href] = [boundsText(bounds?.[name]) ? bounds![name]! : undefined, linkTo?.(terms, name)];
        const showNumber = own
          ? (value: number) => `≈ ${format(Number(value.toFixed(value < 10 ? 2 : 1)))}`
          : (value: number) => withUnit(format(value), unit);
        return (
          <div>
            <h3>{[spoken(name), ...terms.map(({ label }) => label)].join(' · ')}</h3>
            <strong>
              {values[name] === null ? 'None' : <Values value={values[name]} showNumber={showNumber} />}
            </strong>
            {own && (
              <span class="quiet">
                surely {number(own[0])}, at most {number(own[1])}
              </span>
            )}
            {href && terms.length === 0 && <a href={href}>What is behind it</a>}
          </div>
        );
      })}
    </div>
  );
}
