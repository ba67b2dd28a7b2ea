import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import * as fuzzy from '../../../src/hosts/library/fuzzy.js';
import { filesOf, folderWith } from '../../support/projects.js';

/** A program's folder, with the built package installed. */
function programWith(files) {
  const root = folderWith({ 'package.json': '{ "type": "module" }', ...files });
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(resolve('.'), join(root, 'node_modules/lori-rdf'), 'junction');
  for (const name of ['@types', '@rdfjs', '@comunica', 'express', 'n3'])
    symlinkSync(resolve('node_modules', name), join(root, 'node_modules', name), 'junction');
  return (...args) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' });
    expect(status, stdout + stderr).toBe(0);
    return stdout;
  };
}

test('the entries export just this', () => {
  const run = programWith({
    'main.js': `for (const entry of ['', '/express', '/fuzzy']) console.log(Object.keys(await import('lori-rdf' + entry)).join(' '));`,
  });
  expect(run('main.js').trim().split('\n')).toEqual([
    'LoriError createProject openProject',
    'createRouter',
    'complement falling formula gamma gammaRational gaussian intersection maxOfIntersection points rising s somewhat system trapezoid triangle union very z',
  ]);
});

test('lori-rdf/fuzzy loads nothing of the engine, and the main entry no Express', async () => {
  const inputsOf = async (entry) => {
    const options = {
      bundle: true,
      write: false,
      metafile: true,
      platform: 'node',
      format: 'esm',
      packages: 'external',
    };
    return Object.keys((await build({ ...options, entryPoints: [entry] })).metafile.inputs);
  };
  expect(
    (await inputsOf('src/hosts/library/fuzzy.ts')).filter(
      (file) => !/fuzzy|diagnostics|rdf\/(names|term|vocabulary)/.test(file),
    ),
  ).toEqual([]);
  expect((await inputsOf('src/index.ts')).filter((file) => file.includes('/server/'))).toEqual([]);
});

test('fuzzy operations take a logic by name', () => {
  const [up, down] = [fuzzy.rising(0, 4), fuzzy.falling(0, 4)];
  expect([fuzzy.union(up, down).at(1), fuzzy.union(up, down, 'lukasiewicz').at(1)]).toEqual([0.75, 1]);
  expect(fuzzy.intersection(up, down, 'product').at(2)).toBe(0.25);
  expect(fuzzy.maxOfIntersection(up, down, [0, 4])).toBeCloseTo(0.5);
  expect(() => fuzzy.maxOfIntersection(up, down, [0, Infinity])).toThrow(RangeError);
  expect(() => fuzzy.union(up, down, 'other')).toThrow(RangeError);
});

test('a strict TypeScript program compiles against the package', () => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    // TypeScript's own declarations, and not the package's.
    skipDefaultLibCheck: true,
    module: 'NodeNext',
    target: 'ES2023',
    types: ['node'],
  };
  programWith({
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'main.ts': `
      import type { Source } from '@rdfjs/types';
      import express from 'express';
      import { Store, StreamParser } from 'n3';
      import { createProject, openProject, type Answer, type CustomBuiltin } from 'lori-rdf';
      import { createRouter } from 'lori-rdf/express';
      import { rising, union, very, type FuzzySet } from 'lori-rdf/fuzzy';

      const builtins: CustomBuiltin[] = [
        { name: 'isEven', inputs: ['n'], test: (n) => n.number % 2 === 0 },
        { name: 'page', inputs: ['a', 'b'], compute: (a, b) => ({ type: 'uri', value: a.text + b.text }) },
        // @ts-expect-error A built-in is synchronous.
        { name: 'late', inputs: [], test: async () => true },
      ];
      const project = await createProject({ quads: new Store(), mappings: '', builtins });
      await createProject({ quads: new StreamParser(), mappings: [''] });
      export const source: Source = await openProject('.', { builtins });
      export const answer: Answer = await project.ask('who', { limit: 1 });
      export const set: FuzzySet = union(very(rising(0, 1)), rising(1, 2), 'product');
      express().use('/lori', createRouter(project));`,
  })(resolve('node_modules/@typescript/native/bin/tsc'));
});

test('the examples of the manual run', () => {
  const examples = [...readFileSync('docs/library.md', 'utf8').matchAll(/```js\n([^]*?)```/g)].map(
    ([, code]) => code,
  );
  const run = programWith({
    ...filesOf({}),
    'data/travel.ttl': readFileSync('data/travel.ttl'),
    'mappings/travel.yaml': readFileSync('mappings/travel.yaml'),
    // One process runs them all, since loading the package takes longer than any of them.
    'main.js': examples.map((_, index) => `await import('./${index}.js');`).join("console.log('\\f');"),
    // A server would never end.
    ...Object.fromEntries(
      examples.map((code, index) => [`${index}.js`, code.replace(/^app\.listen.*/m, '')]),
    ),
  });
  const printed = run('main.js').split('\f');
  examples.forEach((code, index) => {
    for (const [, line] of code.matchAll(/\/\/ → (.*)/g)) expect(printed[index]).toContain(line);
  });
});
