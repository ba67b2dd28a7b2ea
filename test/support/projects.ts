import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { stringify } from 'yaml';
import { publish } from '../../src/hosts/library/project.js';
import { LoriError } from '../../src/index.js';
import { NO_SNAPSHOTS, Project } from '../../src/project/index.js';

const folders = [];

export const EX = 'http://example.org/';

export const PREFIXES = `@prefix : <${EX}> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix time: <http://www.w3.org/2006/time#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix lori: <urn:lori:vocab#> .\n`;

/** A temporary folder with these files. An object is written as YAML. */
export function folderWith(files) {
  const root = mkdtempSync(join(tmpdir(), 'lori-test-'));
  folders.push(root);
  for (const [name, content] of Object.entries(files)) {
    if (content === undefined) continue;
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(
      join(root, name),
      typeof content === 'string' || Buffer.isBuffer(content) ? content : stringify(content),
    );
  }
  return root;
}

export function removeFolders() {
  for (const root of folders.splice(0)) rmSync(root, { recursive: true, force: true });
}

/** A project's files from its parts. `:` is the example namespace in data and mappings alike. */
export function filesOf({ data = '', predicates = {}, operators, rules, membership, settings, files }) {
  return {
    'data/data.ttl': PREFIXES + data,
    'mappings/test.yaml': { prefixes: { '': EX }, predicates, operators, rules },
    'membership/test.yaml': membership,
    'lori.yaml': settings,
    ...files,
  };
}

/** The engine's project of these files. It writes no snapshots, since nothing can open its folder again. */
export const engineOf = (files) => Project.open(folderWith(files), { cache: NO_SNAPSHOTS });

/** The same, as `openProject` gives it. */
export const projectOf = async (files) => publish(await engineOf(files));

export const projectWith = (parts) => projectOf(filesOf(parts));

/** The last result's rows as "subject | object, object | degree", with "| count" where there is one. */
export const lines = ({ results }) =>
  results
    .at(-1)
    .rows.map(({ subject, objects, degree, count }) =>
      [subject.label, objects.map(({ label }) => label).join(', '), degree, count]
        .filter((part) => part !== undefined && part !== '')
        .join(' | '),
    );

export const ask = async (parts, script, options) =>
  lines(await (await projectWith(parts)).query(script, options));

export const codes = ({ warnings }) => warnings.map(({ code }) => code);

/** The diagnostics that a promise is rejected with. */
export async function errorsOf(promise) {
  const error = await promise.then(
    () => new Error('Expected an error, but there was none'),
    (reason) => reason,
  );
  if (!(error instanceof LoriError)) throw error;
  return error.diagnostics;
}
