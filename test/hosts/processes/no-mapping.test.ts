import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openProject } from '../../../src/index.js';
import { lori, serve } from '../../support/processes.js';
import { folderWith } from '../../support/projects.js';

const ORDERS = 'customer,order_date,ship_date\nAcme,2023-01-05,2023-01-07\nBolt,2023-01-30,\n';
const QUESTION = 'which orders were shipped in January 2023';

test('--data asks files and folders, and writes nothing', async () => {
  const root = folderWith({ 'orders_2023.csv': ORDERS, 'more/orders_old.csv': ORDERS });
  const data = ['--data', 'orders_2023.csv', '--data', 'more/', '--format', 'json'];
  const totalOf = async (...args) =>
    JSON.parse((await lori(root, [...args, ...data])).stdout).results[0].total;
  expect(await totalOf('ask', QUESTION)).toBe(2);
  expect(await totalOf('query', 'ORDER() -> StoreResult(All)')).toBe(4);
  expect(readdirSync(root, { recursive: true })).toHaveLength(3);
  expect(await lori(root, ['ask', QUESTION, '--data', 'none.csv'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('none.csv'),
  });
});

test('describe shows the columns of a file, and questions to begin with', async () => {
  const { stdout } = await lori(folderWith({ 'orders.csv': ORDERS }), ['describe', '--data', 'orders.csv']);
  expect(stdout).toMatch(/^orders: 2 rows\n/);
  expect(stdout).toMatch(/^ship_date +time +1 +1 .*2023-01-07 to 2023-01-07$/m);
  expect(stdout).toContain('Ask: number of orders over time');
});

test('a project without mappings answers from a draft, until it is closed', async () => {
  const root = folderWith({ 'data/orders.csv': ORDERS });
  expect((await lori(root, ['ask', QUESTION])).stdout).toContain('Acme');
  const project = await openProject(root);
  expect((await project.query('ORDER()')).results[0].total).toBe(2);
  expect((await project.ask(QUESTION)).results[0].total).toBe(1);
  await project.close();
  await expect(project.ask(QUESTION)).rejects.toThrow('closed');
});

test('a server without mappings lists, completes and answers what it drafted', async () => {
  const { url, stop } = await serve(folderWith({ 'data/orders.csv': ORDERS }));
  const get = async (path) => (await fetch(`${url}/v1/${path}`)).json();
  try {
    expect((await get('predicates')).predicates.map(({ name }) => name)).toEqual([
      'ORDER',
      'ORDER_SHIPPED',
      'ORDER_ACTIVE',
    ]);
    expect((await get('predicates/ORDER?customer=Bolt')).results[0].total).toBe(1);
    expect((await get(`ask?q=${QUESTION}`)).results[0].total).toBe(1);
    expect((await get('complete?q=which orders ')).completions).not.toEqual([]);
    expect((await get('draft')).text).toContain(' ORDER:');
  } finally {
    await stop();
  }
});

test('a project with a predicate of its own gets no draft', async () => {
  const root = folderWith({
    'data/orders.csv': ORDERS,
    'mappings/own.yaml': { predicates: { OWN: { where: ['?event orders:customer ?subject'] } } },
  });
  expect(await lori(root, ['query', 'ORDER()'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('ORDER'),
  });
});
