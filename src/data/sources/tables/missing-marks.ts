import type { TextTable } from '../../../core/index.js';

/** As programs write them. Other cases may be words: Na, Nan and Null are names. */
const MARKS = [
  ...'NA N/A n/a #N/A #NA <NA> NULL null (null) NaN nan NaT \\N'.split(' '),
  ...[...'-–—−'].flatMap((dash) => [1, 2, 3, 4, 5].map((count) => dash.repeat(count))),
];

/** Among numbers and times, no spelling of a mark is a word. */
const AMONG_VALUES = [...'na Na n.a. N.A. n.a N/a Null Nan NAN -nan .. ... … : $-'.split(' '), '$ -'];

/** The ids of a column's texts that state nothing. `stated` is the setting that overrides the usual marks. */
export function missingMarksIn(texts: TextTable, stated?: readonly string[]): number[] {
  if (stated) return stated.flatMap((text) => [texts.find(0, text), texts.find(1, text)]).filter(Boolean);
  const found = (marks: readonly string[]): number[] =>
    marks.map((mark) => texts.find(0, mark)).filter(Boolean);
  const [sure, doubtful] = [found(MARKS), found(AMONG_VALUES)];
  if (sure.length + doubtful.length === 0) return [];
  const shareOf = (form: RegExp): number => {
    let [fitting, all] = [0, 0];
    for (let id = 1; id < texts.end; id++) {
      if (sure.includes(id) || doubtful.includes(id)) continue;
      all++;
      if (form.test(texts.text(id))) fitting++;
    }
    return fitting / all;
  };
  // Namibia and North America are NA, and a test's result is + or -.
  const isValue = (text: string): boolean =>
    text === 'NA' ? shareOf(/^[A-Z]{2}$/) > 0.9 : text === '-' && texts.find(0, '+') !== 0;
  return [
    ...sure.filter((id) => !isValue(texts.text(id))),
    ...(doubtful.length > 0 && shareOf(/^[-+$€£(]?\d/) > 0.5 ? doubtful : []),
  ];
}
