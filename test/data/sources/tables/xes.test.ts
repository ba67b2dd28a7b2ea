import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { errorsOf } from '../../../support/projects.js';
import { readTable } from '../../../support/table-files.js';

const LOG = `<?xml version="1.0"?>
<log xmlns="http://www.xes-standard.org/">
  <global scope="event"><string key="concept:name" value="__INVALID__"/></global>
  <string key="concept:name" value="Claims"/>
  <trace>
    <event>
      <string key="concept:name" value="check &amp; pay"/>
      <date key="time:timestamp" value="2015-03-03T09:00:00.120+01:00"/>
      <float key="cost" value="1.250"><string key="currency" value="EUR"/></float>
      <list key="forms"><values><string key="form" value="A"/><string key="form" value="B"/></values></list>
    </event>
    <event><string key="concept:name" value="close"/><float key="cost" value="NaN"/></event>
    <string key="concept:name" value="C1"/>
  </trace>
  <trace><string key="concept:name" value="C2"/></trace>
  <event><int key="count" value="3"/></event>
</log>`;

test.each([
  ['t.xes', LOG],
  ['t.xes.gz', gzipSync(LOG)],
])('each event of %s is a row, with the attributes of its trace', async (name, content) => {
  const { rows, warnings } = await readTable(name, content);
  expect(rows).toEqual([
    {
      case_concept_name: 'C1',
      concept_name: 'check & pay',
      time_timestamp: '2015-03-03T09:00:00.120+01:00',
      cost: 1.25,
      cost_currency: 'EUR',
      forms_form: ['A', 'B'],
    },
    { case_concept_name: 'C1', concept_name: 'close' },
    { count: 3 },
  ]);
  expect(warnings).toMatchObject([{ message: 'Passed over 1 trace without events.' }]);
});

test.each([
  [LOG.slice(0, LOG.indexOf('  <trace><string')), 'data-syntax', 15],
  ['<html/>', 'data-syntax', 1],
  [`<log>\n${'<list key="a">'.repeat(300)}`, 'nesting-limit', 2],
])('fault %# is refused at its line', async (content, code, line) => {
  expect(await errorsOf(readTable('t.xes', content))).toMatchObject([{ code, line }]);
});
