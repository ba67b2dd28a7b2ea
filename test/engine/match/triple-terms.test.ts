import { expect, test } from 'vitest';
import { ask, errorsOf, projectWith } from '../../support/projects.js';

const parts = {
  data: `:tern :at :east {| :on "2023-04-02"^^xsd:date |} . :tern :at :west {| :on "2023-06-11"^^xsd:date |} .
    :skua :at :west {| :on "2023-04-20"^^xsd:date |} . :skua :likes :skua {| :on "2023-04-25"^^xsd:date |} .
    :skua a :Ferry . :note rdf:reifies <<( :port :doubts <<( :tern :weighs 7 )>> )>>, :nonsense .`,
  predicates: {
    BERTHED: {
      params: ['object'],
      where: ['?event rdf:reifies <<( ?subject :at ?object )>>', '?event :on ?time'],
    },
  },
};

test.each([
  ["BERTHED(), during('2023-04')", ['skua | west | 1', 'tern | east | 1']],
  ['BERTHED(east)', ['tern | east | 1']],
  ['BERTHED(:east)', ['tern | east | 1']],
  ['(?subject a :Ferry), (?subject BERTHED(?object))', ['skua | west | 1']],
  ['(?r rdf:reifies <<(?subject ?object ?subject)>>)', ['skua | likes | 1']],
  ['(?r rdf:reifies <<( ?subject :doubts <<( [] :weighs ?object )>> )>>)', ['port | 7 | 1']],
  ['(?r rdf:reifies <<( :tern :at :west )>>), (?r :on ?subject)', ['2023-06-11 | 1']],
])('%s', async (script, rows) => expect((await ask(parts, script)).sort()).toEqual(rows));

test('a triple term may stand under not, and in the body of a rule', async () => {
  const more = {
    ...parts,
    predicates: {
      STAYED: { where: ['?subject :called :west', { not: ['?r rdf:reifies <<( ?subject :at :east )>>'] }] },
    },
    rules: { called: { if: ['?r rdf:reifies <<( ?ship :at ?quay )>>'], then: ['?ship :called ?quay'] } },
  };
  expect(await ask(more, 'STAYED()')).toEqual(['skua | 1']);
});

test.each([
  ['(<<( ?subject :at ?o )>> :on ?t)', 'syntax'],
  ['(?r rdf:reifies << ?subject :at ?o >>)', 'syntax'],
  ['(?r rdf:reifies <<( ?subject :at ?o ?x )>>)', 'syntax'],
  [`(?r rdf:reifies ${'<<( ?subject :at '.repeat(9000)})`, 'nesting-limit'],
])('a triple term out of shape is refused (%#)', async (script, code) => {
  expect(await errorsOf((await projectWith(parts)).query(script))).toMatchObject([{ code }]);
});

test('a rule cannot conclude one', async () => {
  const rules = { r: { if: ['?s :at ?o'], then: ['?s :says <<( ?s :at ?o )>>'] } };
  expect(await errorsOf(projectWith({ ...parts, rules }))).toMatchObject([{ code: 'invalid-value' }]);
});
