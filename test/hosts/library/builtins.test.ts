import { expect, test } from 'vitest';
import { openProject } from '../../../src/index.js';
import { errorsOf, EX, filesOf, folderWith, lines } from '../../support/projects.js';
import { MAPPINGS, travel } from './support.js';

const isEven = { name: 'isEven', inputs: ['n'], test: ({ number }) => number % 2 === 0 };
const half = { name: 'half', inputs: ['n'], compute: ({ number }) => number / 2 };
const inWhere = MAPPINGS.replace('    subject:', '      - isEven(?km)\n    subject:');

test('tests and functions work in where and in scripts', async () => {
  const project = await travel({ mappings: inWhere, builtins: [isEven, half] });
  expect(lines(await project.query('WENT()'))).toEqual(['ann | tokyo | 1']);
  const trips = '(?subject :trip ?t), (?t :km ?km)';
  expect(lines(await project.query(`${trips}, half(?km, ?object)`))).toEqual([
    'ann | 4500 | 1',
    'bob | 150.5 | 1',
  ]);
  expect(lines(await project.query(`${trips}, half(?km, 150.50)`))).toEqual(['bob | 1']);
  expect((await errorsOf(project.query(`${trips}, half(?km)`)))[0].hint).toBe('Write half(?n, ?result).');
});

test.each([
  ['text', { type: 'literal', value: 'text' }],
  [false, { value: 'false', datatype: 'http://www.w3.org/2001/XMLSchema#boolean' }],
  [-Infinity, { value: '-INF' }],
  [
    { type: 'uri', value: `${EX}oslo` },
    { type: 'uri', label: 'oslo' },
  ],
  [{ type: 'literal', value: 'hei', 'xml:lang': 'NO' }, { 'xml:lang': 'no' }],
  [undefined, undefined],
  [NaN, undefined],
])('a function may give %o', async (given, expected) => {
  const project = await travel({ builtins: [{ name: 'give', inputs: ['x'], compute: () => given }] });
  const { rows } = (await project.query('(?subject a :Pilot), give(?subject, ?object)')).results[0];
  expect(rows.map(({ objects }) => objects[0])).toMatchObject(expected ? [expected] : []);
});

test.each([
  [
    () => {
      throw new Error('no luck');
    },
    'no luck',
  ],
  [() => 1, 'true or false'],
  [() => Promise.reject(new Error('late')), 'synchronous'],
])('a failing built-in is placed at its call (%#)', async (test, reason) => {
  const project = await travel({ mappings: inWhere, builtins: [{ ...isEven, test }] });
  const error = await project.query('WENT(oslo)').catch((thrown) => thrown);
  expect(error.diagnostics).toMatchObject([{ code: 'builtin-failed', file: '<mappings>', line: 11 }]);
  expect(error.message).toContain(reason);
  expect(error.cause).toBeInstanceOf(Error);
});

test('a fuzzy rule never gets the closure that other code made', async () => {
  const rules = { pick: { if: ['?x :n ?n', 'greaterThan(?n, 1)'], then: ['?x a :Picked'] } };
  const folder = folderWith(filesOf({ data: ':a :n 1 . :b :n 2 . :c :n 3 .', rules }));
  const picked = async (test) => {
    const builtins = test && [{ name: 'greaterThan', inputs: ['a', 'b'], test }];
    return lines(await (await openProject(folder, { builtins })).query('(?subject a :Picked)'));
  };
  expect(await picked()).toEqual(['b | 1', 'c | 1']);
  expect(await picked(({ number }) => number === 1)).toEqual(['a | 1']);
  expect(await picked(({ number }) => number === 3)).toEqual(['c | 1']);
  expect(await picked()).toEqual(['b | 1', 'c | 1']);
  expect((await errorsOf(picked(() => undefined)))[0]).toMatchObject({
    code: 'builtin-failed',
    file: 'mappings/test.yaml',
  });
});

test.each([
  [[{ ...isEven, name: 'is even' }]],
  [[isEven, { ...half, name: 'ISEVEN' }]],
  [[{ ...isEven, inputs: 1 }]],
  [[{ ...isEven, ...half }]],
  [{ isEven }],
])('refuses the built-ins %o', async (builtins) => {
  await expect(travel({ builtins })).rejects.toThrow(TypeError);
});
