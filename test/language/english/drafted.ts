import { expect } from 'vitest';
import { projectOf } from '../../support/projects.js';

/** Asks about the table whose file name starts so. Each is drafted once. */
export function askerOf(tables, options?) {
  const projects = new Map();
  return async (start, question) => {
    const file = Object.keys(tables).find((name) => name.toLowerCase().startsWith(start));
    const open = () => projectOf({ [`data/${file}`]: tables[file] });
    return (await projects.getOrInsertComputed(file, open)).ask(question, options);
  };
}

/** The answer must lead with the figure, and its paraphrase must mean the same. */
export async function expectFigure(ask, file, question, figure) {
  const { results, interpretation } = await ask(file, question);
  const { rows, columns } = results.at(-1);
  expect(rows[0].values[columns[0].name]).toBe(figure);
  expect((await ask(file, interpretation.paraphrase)).interpretation.script).toBe(interpretation.script);
}
