import { defineOperation, membersOf, sorted, subjectAndObjects } from '../../plan/index.js';
import { bestRows } from './combine/regroup.js';

export const SHOW_RESULT = defineOperation({
  name: 'ShowResult',
  inputs: ['R'],
  parameters: {},
  isShown: true,
  run: ([table]) => table!,
});

/** The best row for each subject and objects, as it stands. */
export const SHOW_RESULT_DISTINCT = defineOperation({
  name: 'ShowResultDistinct',
  inputs: ['R'],
  parameters: {},
  isShown: true,
  run([input]) {
    const table = sorted(input!);
    const best = bestRows(table, membersOf(subjectAndObjects(table)));
    return table.take(best.sort()).with({}, { isSorted: true });
  },
});
