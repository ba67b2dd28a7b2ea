import { defineOperation } from '../../plan/index.js';

export const EXISTS = defineOperation({
  name: 'Exists',
  inputs: ['R'],
  parameters: {},
  run([table]) {
    const degrees = table!.column('degree').values as Float64Array;
    return table!.with({}, { truth: degrees.reduce((best, degree) => Math.max(best, degree), 0) });
  },
});
