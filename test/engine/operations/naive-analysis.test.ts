import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { cases } from '../../support/cases.js';
import { ScriptMaker, scriptOf } from '../../support/generated-analyses.js';
import { events, partsOf } from '../../support/generated-events.js';
import { SequenceMaker, sequenceScriptOf } from '../../support/generated-sequences.js';
import { NaiveAnalysis } from '../../support/naive-analysis.js';
import { isoOf, labelOf, valuesOf } from '../../support/naive-fields.js';
import { manualOrder } from '../../support/naive-rows.js';
import { NaiveSequences } from '../../support/naive-sequences.js';
import { engineOf, filesOf } from '../../support/projects.js';

const RUNS = cases(40);
const SCRIPTS = 6;

// An interval with equal ends may be written as one time.
const oneIfEqual = (text) => [...new Set(text.split('/'))].join('/');
// The offset keeps a number such as 1/32 away from where the rounding turns.
const shown = (value) =>
  typeof value === 'number' ? String(Number((value + 1.3e-6).toFixed(3))) : oneIfEqual(labelOf(value));
const termShown = (term) => shown(Number.isNaN(Number(labelOf(term))) ? term : Number(labelOf(term)));

const lineOf = ({ subject, objects, degree, count = '', times, events, bounds = {} }, values) =>
  [
    [subject, ...objects].map(termShown).join(', '),
    shown(degree),
    count,
    times.toSorted(),
    events.map(labelOf).sort(),
    ...values.map(([name, list]) => `${name}=${list.map(shown)}`),
    ...Object.entries(bounds)
      .map(([name, range]) => `${name} in ${range}`)
      .sort(),
  ].join(' | ');

const naiveLine = (row, { columns }) =>
  lineOf(
    { ...row, times: row.times.map(isoOf) },
    columns.map((name) => [name, valuesOf(row, name)]),
  );

async function answerOf(project, script, isUnoptimized) {
  const { rows, columns = [], truth } = (await project.query(script, { isUnoptimized })).results.at(-1);
  const valuesIn = (row) => columns.map(({ name }) => [name, [row.values[name] ?? []].flat()]);
  return { lines: rows.map((row) => lineOf(row, valuesIn(row))), truth: shown(truth ?? '') };
}

function inOrderOf(lines, table) {
  const left = table.rows.map((row) => ({ row, line: naiveLine(row, table) }));
  const found = lines.flatMap((line) => {
    const index = left.findIndex((each) => each.line === line);
    return index < 0 ? [] : left.splice(index, 1);
  });
  return [...found, ...left].map(({ row }) => row);
}

/** Compares the rows after each step, and gives the last. */
async function check(project, naive, steps, write, context) {
  let table;
  for (const [index, step] of steps.entries()) {
    const other = step.other && (await check(project, naive, step.other, write, context));
    const script = write(steps.slice(0, index + 1));
    const plain = await answerOf(project, script, true);
    table = naive[step.op](table, step, other);
    // Rows that the manual leaves tied may come in any order, so the next step gets the engine's.
    if (!table.isOrdered) table.rows = inOrderOf(plain.lines, table).sort(manualOrder);
    const expected = {
      lines: table.rows.map((row) => naiveLine(row, table)),
      truth: shown(table.truth ?? ''),
    };
    expect(plain, `plain:\n${script}\n${context}`).toEqual(expected);
    expect(await answerOf(project, script, false), `optimized:\n${script}\n${context}`).toEqual(expected);
  }
  return table;
}

async function checkRandomScripts(Maker, write, Naive) {
  let answered = 0;
  const property = fc.asyncProperty(
    events,
    fc.constantFrom('godel', 'product', 'lukasiewicz'),
    fc.iterator(fc.noBias(fc.nat()), { minLength: Infinity }),
    async (events, logic, random) => {
      const parts = partsOf(events, logic);
      const project = await engineOf(filesOf(parts));
      for (let count = 0; count < SCRIPTS; count++) {
        const steps = new Maker(random).steps();
        const { rows } = await check(
          project,
          new Naive(events, logic),
          steps,
          write,
          `${logic}\n${parts.data}`,
        );
        // A summary of nothing has a row too.
        if (rows.length > 1 || rows[0]?.times.length > 0) answered++;
      }
    },
  );
  await fc.assert(property, { numRuns: RUNS });
  // Agreeing on empty answers would prove little.
  expect(answered).toBeGreaterThan((RUNS * SCRIPTS) / 3);
}

test('the engine analyses as a naive evaluator does, with and without the optimizer', { timeout: 0 }, () =>
  checkRandomScripts(ScriptMaker, scriptOf, NaiveAnalysis),
);

test('the engine finds sequences and episodes as a naive evaluator does', { timeout: 0 }, () =>
  checkRandomScripts(SequenceMaker, sequenceScriptOf, NaiveSequences),
);
