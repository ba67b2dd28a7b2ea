import { projectOf } from './projects.js';

const filesOf = (name, content, settings, project = {}) => ({
  [`data/${name}`]: content,
  'lori.yaml': { ...project, ...(settings && { tables: { [name]: settings } }) },
});

const NUMBERS = /#(?:integer|decimal|double)$/;

/** A table's rows as objects, with numbers as numbers where that loses nothing, and its warnings. */
export async function readTable(...args) {
  const project = await projectOf(filesOf(...args));
  const { results, warnings } = await project.query('(?subject ?event ?object)');
  const rows = new Map();
  for (const { subject, objects, events } of results[0].rows) {
    const [{ value, datatype = '' }, name] = [objects[0], events[0].value.split('#')[1]];
    const cell = NUMBERS.test(datatype) && Math.abs(value) < 2 ** 53 ? Number(value) : value;
    const row = rows.get(subject.label) ?? {};
    rows.set(subject.label, { ...row, [name]: name in row ? [row[name], cell].flat().sort() : cell });
  }
  const numberOf = (label) => Number(/\d+$/.exec(label)[0]);
  return {
    rows: [...rows].sort(([a], [b]) => numberOf(a) - numberOf(b)).map(([, row]) => row),
    warnings: warnings.filter(({ file }) => file?.startsWith('data/')),
  };
}

/** What becomes of the cells of one column, in a CSV file. */
export async function readCells(name, cells, settings, project) {
  const content = [`row,${name}`, ...cells.map((cell, row) => `r${row},"${cell}"`), ''].join('\n');
  const { rows, warnings } = await readTable('t.csv', content, { header: 1, ...settings }, project);
  return { cells: rows.map((row) => row[name]), warnings: warnings.map(({ message }) => message) };
}
