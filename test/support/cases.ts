/**
 * How many cases a slow property test generates. `npm test` takes an eighth. `npm run check:long` runs
 * each file that imports this again, with all of them.
 */
export const cases = (all) => Number(process.env.RUNS ?? (process.env.ALL_CASES ? all : Math.ceil(all / 8)));
