import * as fc from 'fast-check';
import { test } from 'vitest';
import { LoriError, openProject } from '../../../src/index.js';
import { cases } from '../../support/cases.js';
import { folderWith } from '../../support/projects.js';

test('a mangled file of any kind is read or refused with a diagnostic', async () => {
  const samples = {
    'data/t.csv':
      'Title\nFarm;Day;Head;Weight\nHill;13/01/2015 10:00;1.200;10,5\nLake, Upper;3 Feb 15;7;1e+5\n',
    'data/t.json':
      '{"n": 2, "rows": [{"a": {"b": [1, "x\\""]}, "at": "3 mars 2015"}, {"a": 12345678901234567890}]}',
    'data/t.jsonl': '{"a": 1, "time": 20150303}\n{"a": "(1.5%)", "time": null}\n',
    'data/t.xes':
      '<log><trace><int key="a" value="1"/><event><date key="t" value="2015-03-03"/></event></trace></log>',
    'data/t.trig':
      '@prefix : <urn:x:> .\nPREFIX a: <b c>\n:g { :a :b """x\ny""", [ :c (1 2) ] {| :d 1 |} . }\n<a b> :c \'d\' .',
    'data/t.jsonld':
      '{"@context": {"p": "urn:p"}, "@id": "urn:a", "p": [1, {"@value": "x", "@language": "en"}]}',
    'data/t.rdf':
      '<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><r:Description r:ID="a"><r:value r:parseType="Collection"><r:Bag/></r:value></r:Description></r:RDF>',
    'rules/r.n3':
      '@prefix m: <http://www.w3.org/2000/10/swap/math#> .\n:a :n 1 . { ?x :n ?n . (?n 1) m:sum ?m } => { ?x :m [ :v ?m ] } .',
    'mappings/m.yaml':
      'predicates:\n  P:\n    params: { n: { type: number, default: 1 } }\n    where: [?subject a ?c, { not: ["ge(?c, ?n)"] }]\nrules:\n  r: { if: [?x a ?y], then: [?y a ?x] }',
    'membership/m.yaml':
      "variables:\n  v: { range: [0, 1], terms: { a: { formula: 'x^2' }, b: { points: [[0, 1], [1, 0]] } } }",
  };
  const edits = fc.array(
    fc.tuple(fc.nat(400), fc.nat(4), fc.constantFrom('', ...'"\'<>{}[]().,;:#\\?*&!|-0\n\t \0é')),
    { minLength: 1, maxLength: 3 },
  );
  const property = fc.asyncProperty(
    fc.constantFrom(...Object.keys(samples)),
    edits,
    fc.boolean(),
    async (name, changes, lenient) => {
      const text = changes.reduce(
        (all, [at, length, added]) =>
          all.slice(0, at % all.length) + added + all.slice((at % all.length) + length),
        samples[name],
      );
      const outcome = await openProject(folderWith({ 'data/.keep': '', [name]: text }), { lenient }).catch(
        (error) => error,
      );
      if (!outcome.query && !(outcome instanceof LoriError)) throw outcome;
    },
  );
  await fc.assert(property, { numRuns: cases(400) });
});
