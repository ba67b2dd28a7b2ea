import { readdirSync, readFileSync, rmSync, writeFileSync, existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { openProject } from '../../src/index.js';
import { SHARED } from '../shared/suite.js';
import { comparable } from '../support/endpoints.js';
import { lori } from '../support/processes.js';
import { onEachStore } from './stores.js';

const { fault, findSuites, stage } = await import(join(SHARED, 'cases/runner.mjs'));
const suites = findSuites().filter(({ id }) =>
  /^(travel|livestock|weather|publications|times|clinic)\//.test(id),
);

/** Without its tables, a project has to declare their prefixes. */
function declareTablePrefixes(folder) {
  const tables = readdirSync(join(folder, 'data'))
    .filter((file) => file.endsWith('.csv'))
    .map((file) => basename(file, '.csv'));
  const prefixes = Object.fromEntries(tables.map((name) => [name, `urn:lori:table:${name}#`]));
  for (const name of tables.length > 0 ? readdirSync(join(folder, 'mappings')) : []) {
    const file = join(folder, 'mappings', name);
    const mapping = parse(readFileSync(file, 'utf8'));
    writeFileSync(file, stringify({ ...mapping, prefixes: { ...prefixes, ...mapping.prefixes } }));
  }
}

onEachStore((store) => {
  const withoutDoubts = (answer) => ({
    ...answer,
    warnings: answer.warnings.filter(({ code }) => !store.relabels || code !== 'endpoint-blank-nodes'),
  });

  test.each(suites)('$id gives the right answers, and those of the embedded engine', async (suite) => {
    const [local, remote] = [stage(suite), stage(suite)];
    try {
      const endpoint = await store.load((await lori(local, ['export'])).stdout);
      const settings = join(remote, 'lori.yaml');
      const before = existsSync(settings) ? readFileSync(settings, 'utf8') : '';
      writeFileSync(settings, stringify({ ...parse(before), tables: undefined, endpoint }));
      declareTablePrefixes(remote);
      rmSync(join(remote, 'data'), { recursive: true });
      expect(readdirSync(remote)).not.toContain('data');

      const projects = [await openProject(local), await openProject(remote)];
      for (const each of suite.cases) {
        const name = each.name ?? each.ask;
        const [expected, answer] = await Promise.all(
          projects.map((project) =>
            (each.ask ? project.ask(each.ask, each) : project.query(each.script, each)).catch(
              (error) => error,
            ),
          ),
        );
        // A table's rows are blank nodes, which such a store gives no way to recognise.
        if (store.relabels && suite.id === 'clinic/sequences' && answer.diagnostics)
          expect(answer.diagnostics[0].code, name).toBe('endpoint-blank-nodes');
        else if (each.error)
          expect(JSON.stringify(answer.diagnostics), name).toEqual(JSON.stringify(expected.diagnostics));
        else {
          if (answer instanceof Error) throw answer;
          expect(fault(each, answer), name).toBeUndefined();
          // There a store rewrites a date under the wrong datatype, and keeps back a reversed span far from the window.
          if (suite.id !== 'times/core')
            expect(comparable(withoutDoubts(answer)), name).toEqual(comparable(expected));
        }
      }
    } finally {
      for (const folder of [local, remote]) rmSync(folder, { recursive: true });
    }
  });
});
