import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { XmlEntities } from '../../../../src/data/sources/rdf/xml-entities.js';
import { about, NAMESPACES, read, refusal, xml } from './support.js';

const withEntities = (declarations, body) => `<!DOCTYPE rdf:RDF [\n${declarations}\n]>\n${about(body)}`;

test.each([
  ['Fish <![CDATA[& chip]]> supper', 'Fish & chip supper'],
  ['Harbour <!-- was: Quay -->walk', 'Harbour walk'],
  ['<![CDATA[a]]]]><![CDATA[>b]]>', 'a]]>b'],
  ['a<?page 2?>b &amp; &#233;', 'ab & é'],
  ['<!-- nothing -->', ''],
])('the text of %s is all its pieces', async (written, text) => {
  expect(await read('a.rdf', about(`<e:p>${written}</e:p>`))).toEqual({
    triples: [`a p "${text}"`],
    warnings: [],
  });
});

test('a text may cross the borders of chunks', async () => {
  const { triples } = await read('a.rdf', about(`<e:p>${'é&lt;<![CDATA[x]]><!---->'.repeat(9000)}</e:p>`));
  expect(triples).toEqual([`a p "${'é<x'.repeat(9000)}"`]);
});

test.each([
  ['<!ENTITY b "&a;e:"> <!ENTITY a "urn:"> <!ENTITY c "&b;x">', '<e:p rdf:resource="&c;"/>', 'x'],
  [`<!ENTITY a "it's &#38;#38; &amp; &#xE9;">`, '<e:p>&a;</e:p>', `"it's & & é"`],
  ['<!-- <!ENTITY a "0"> --> <!ENTITY a "1"> <!ENTITY a "2"> <!ENTITY b "">', '<e:p>&a;&b;</e:p>', '"1"'],
  ['<!ENTITY unused SYSTEM "other.xml">', '<e:p>1</e:p>', '"1"'],
])('entities are expanded: %s', async (declarations, body, object) => {
  expect((await read('a.rdf', withEntities(declarations, body))).triples).toEqual([`a p ${object}`]);
});

const levels = (count, uses) =>
  Array.from({ length: count }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(uses)}">`).join('');

test.each([
  ['size-limit', 'limit', `<!ENTITY e0 "ha">${levels(12, 10)}`, '&e12;'],
  ['size-limit', 'limit', `<!ENTITY e0 "${'x'.repeat(50_000)}">`, '&e0;'.repeat(1000)],
  ['nesting-limit', 'limit of 64', `<!ENTITY e0 "x">${levels(99, 1)}`, '&e99;'],
  ['data-syntax', 'itself', '<!ENTITY a "&b;"><!ENTITY b "&a;">', '&a;'],
  ['data-syntax', 'external', '<!ENTITY a SYSTEM "other.xml">', '&a;'],
  ['data-syntax', 'not declared', '<!ENTITY a "&b;">', '&a;'],
  ['data-syntax', 'markup', '<!ENTITY a "<e:q/>">', '&a;'],
])('entities are refused with %s: %s', async (code, words, declarations, text) => {
  const error = await refusal('a.rdf', withEntities(declarations, `<e:p>${text}</e:p>`));
  expect(error).toMatchObject({ code, line: 5, message: expect.stringContaining(words) });
});

test('damaged declarations give a text or a refusal', async () => {
  const pieces = [
    '<!ENTITY ',
    'a ',
    'b ',
    '"',
    "'",
    '&a;',
    '&b;',
    '&#',
    '99999999;',
    '38;',
    '>',
    '<!--',
    '-->',
    '% ',
  ];
  const refuse = () => {
    throw new SyntaxError('refused');
  };
  const outcome = (doctype) => {
    try {
      return typeof new XmlEntities(doctype, () => 0, refuse).use('a');
    } catch (error) {
      return error.message;
    }
  };
  const doctypes = fc
    .array(fc.constantFrom(...pieces), { maxLength: 20 })
    .map((all) => `<!ENTITY a "${all.join('')}`);
  await fc.assert(
    fc.property(doctypes, (doctype) => ['string', 'refused'].includes(outcome(doctype))),
    { seed: 1, numRuns: 1000 },
  );
});

test.each([
  [`<e:T ${NAMESPACES} rdf:about="urn:e:a" e:q="1"><e:p>2</e:p></e:T>`, ['a p "2"', 'a q "1"', 'a type T']],
  [xml('<rdf:Description about="urn:e:a"><e:p resource="urn:e:b"/></rdf:Description>'), ['a p b']],
  [about('<e:p xml:base="http://example.org/x/" rdf:resource="b"/>'), ['a p http://example.org/x/b']],
  [
    about('<e:p rdf:parseType="Literal">a <b c="1">d</b> e</e:p><e:q>1</e:q>'),
    ['a p "a <b c="1">d</b> e"^^XMLLiteral', 'a q "1"'],
  ],
  [about('<e:p rdf:parseType="Other">a</e:p>'), ['a p "a"^^XMLLiteral']],
])('%s is read as the grammar has it', async (text, triples) => {
  expect(await read('a.rdf', text)).toEqual({ triples, warnings: [] });
});

test('text and attributes that give no triple are counted', async () => {
  const { warnings } = await read('a.rdf', about('stray<e:p unit="kg">1</e:p><e:q>lost <e:T/></e:q>'));
  expect(warnings).toMatchObject([
    { code: 'dropped-data', line: 2, message: expect.stringMatching(/^2 texts .*"stray" and "lost"/) },
    { code: 'dropped-data', message: expect.stringMatching(/^1 attribute .*"unit"/) },
  ]);
});

test('a file that is cut anywhere is refused with a place', async () => {
  const text = withEntities('<!ENTITY a "1">', '<e:p>&a;<![CDATA[2]]></e:p>').trimEnd();
  for (let length = 1; length < text.length; length += 13)
    expect(await refusal('a.rdf', text.slice(0, length))).toMatchObject({
      code: 'data-syntax',
      line: expect.any(Number),
    });
});
