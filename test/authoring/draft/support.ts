import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { parse } from 'yaml';
import { checkProject } from '../../../src/authoring/check.js';
import { draftMapping } from '../../../src/authoring/draft/draft-mapping.js';
import { Project } from '../../../src/project/project.js';
import { folderWith, PREFIXES } from '../../support/projects.js';

export const turtle = (data) => ({ 'data/data.ttl': PREFIXES + data });

const lineOf = ({ subject, objects, times, degree }) =>
  [subject.label, ...objects.map(({ label }) => label), ...times, ...(degree < 1 ? [degree] : [])].join(
    ' | ',
  );

/** Drafts a mapping for these files and saves it. It must check without a warning. */
export async function drafted(files) {
  const root = folderWith(files);
  const { text, warnings } = await draftMapping(await Project.open(root));
  mkdirSync(join(root, 'mappings'), { recursive: true });
  writeFileSync(join(root, 'mappings/draft.yaml'), text);
  const project = await Project.open(root);
  const report = await checkProject(project);
  expect([...report.errors, ...report.warnings], text).toEqual([]);
  const { predicates } = parse(text);
  const linesOf = ({ results }) => results[0].rows.map(lineOf);
  return {
    text,
    warnings,
    project,
    predicates,
    main: Object.values(predicates)[0],
    names: Object.keys(predicates),
    ask: async (question) => linesOf(await project.ask(question)),
    query: async (script) => linesOf(await project.query(script)),
    /** One aggregate of a script's rows. */
    total: async (script, aggregate = 'count') =>
      (await project.query(`${script} -> Summarize(total=${aggregate})`)).results[0].rows[0].values.total,
  };
}
