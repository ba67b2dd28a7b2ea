import { defineOperation } from '../../plan/index.js';
import { filterRows } from './where/where.js';

export const EXISTS = defineOperation({
  name: 'Exists',
  inputs: ['R'],
  parameters: { conditions: { type: 'conditions', isOptional: true } },
  async run([table], { conditions = [] }, context) {
    const meeting = await filterRows(table!.with({}, { reasons: undefined }), conditions, context);
    const degrees = meeting.column('degree').values as Float64Array;
    return table!.with({}, { truth: degrees.reduce((best, degree) => Math.max(best, degree), 0) });
  },
});
