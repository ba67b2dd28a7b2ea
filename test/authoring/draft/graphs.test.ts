import { readdirSync, readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { drafted, turtle } from './support.js';
import { cases } from '../../support/cases.js';

const CRM = '@prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .\n';

const VOCABULARIES = `@prefix prov: <http://www.w3.org/ns/prov#> . @prefix s: <https://schema.org/> .
  @prefix sosa: <http://www.w3.org/ns/sosa/> . @prefix w: <http://wikiba.se/ontology#> .
  @prefix wd: <http://example.org/entity/> . @prefix p: <http://example.org/prop/> .
  @prefix ps: <http://example.org/prop/statement/> . @prefix pq: <http://example.org/prop/qualifier/> .
  @prefix pqv: <http://example.org/prop/qualifier/value/> .\n`;

test('PROV-O: an answer is about the agent, and every activity counts', async () => {
  const { ask, total, main } = await drafted(
    turtle(`${VOCABULARIES} :raw a prov:Entity . :tidy a prov:Entity ; prov:wasGeneratedBy :a1 .
      :a1 a prov:Activity ; prov:wasAssociatedWith :bot ; prov:used :raw ;
        prov:startedAtTime "2020-01-01T10:00" ; prov:endedAtTime "2020-01-01T10:20" .
      :a2 a :Training ; prov:wasAssociatedWith :cron ; prov:wasInformedBy :a1 ; prov:startedAtTime "2020-01-02T10:00" .`),
  );
  expect(main).toMatchObject({ subject: '?agent', words: { event: ['activity'] } });
  expect([await total('ACTIVITY()'), await total('ACTIVITY()', 'max(duration)')]).toEqual([
    2,
    expect.closeTo(20 / 1440),
  ]);
  expect(await ask('which agents used raw')).toEqual(['bot | raw | 2020-01-01T10:00']);
  expect(await ask('which agents generated tidy')).toEqual(['bot | tidy | 2020-01-01T10:00']);
});

test('schema.org: the kinds of event are one predicate, with what lies behind offers and places', async () => {
  const { total } = await drafted(
    turtle(`${VOCABULARIES} :hall s:name "Hall" ; s:address [ s:addressLocality "Leeds" ] .
      :e1 a s:MusicEvent ; s:name "Gig" ; s:startDate "2020-01-01" ; s:location :hall ; s:offers [ s:price 12 ] .
      :e2 a s:Festival ; s:name "Fair" ; s:startDate "2020-02-01" . :e3 a s:Event ; s:name "Talk" .`),
  );
  expect(await total('EVENT()')).toBe(3);
  expect(await total('EVENT(kind=MusicEvent, city=Leeds)', 'sum(price)')).toBe(12);
});

test('SOSA: each observed property is a field', async () => {
  const observation = (property, result) => `[] a sosa:Observation ; sosa:madeBySensor :s1 ;
    sosa:observedProperty :${property} ; sosa:hasSimpleResult ${result} ; sosa:resultTime "2020-01-01T10:00" .`;
  const { total } = await drafted(
    turtle(
      VOCABULARIES +
        observation('temperature', 20) +
        observation('temperature', 22) +
        observation('humidity', 60),
    ),
  );
  expect(await total('OBSERVATION(sensor=s1)', 'mean(temperature)')).toBe(21);
});

test('Wikibase: a statement holds from its start to its end, unless it is deprecated', async () => {
  const year = (code, text) => `pq:${code} "${text}-01-01T00:00:00Z"^^xsd:dateTime ;
    pqv:${code} [ w:timeValue "${text}-01-01T00:00:00Z"^^xsd:dateTime ; w:timePrecision 9 ]`;
  const { ask, total } = await drafted(
    turtle(`${VOCABULARIES} wd:P1 rdfs:label "member of" . wd:P2 rdfs:label "start time" . wd:P3 rdfs:label "end time" .
      wd:Q9 rdfs:label "River League" .
      :north p:P1 [ a w:Statement ; ps:P1 wd:Q9 ; ${year('P2', 1990)} ; ${year('P3', 1995)} ] .
      :south p:P1 [ a w:Statement ; ps:P1 wd:Q9 ; ${year('P2', 1996)} ] .
      :east p:P1 [ ps:P1 wd:Q9 ; w:rank w:DeprecatedRank ; ${year('P2', 1990)} ] .`),
  );
  expect(await ask('who was a member of River League in June 1995')).toEqual([
    'north | River League | 1990/1995',
  ]);
  expect(await total('MEMBERSHIP()', 'max(duration)')).toBe(5);
});

test('untyped events that share a date property are told apart by what links to them', async () => {
  const { names, query, total } = await drafted(
    turtle(`:ann :trip [ :to :rome ; :date "2015-01-10" ], [ :date "2015-01-14" ], [ :to :oslo ] .
      :bob :illness [ :disease :flu ; :date "2015-01-11" ] .`),
  );
  expect(names).toEqual(['TRIP', 'ILLNESS']);
  expect(await total('TRIP()')).toBe(3);
  expect(await query('TRIP(destination=oslo)')).toEqual(['ann']);
  expect(await query('ILLNESS(flu)')).toEqual(['bob | flu | 2015-01-11']);
});

test('events that link to their subject are told apart by class, or else by their properties', async () => {
  const typed = await drafted(
    turtle(`:Sale rdfs:subClassOf :Deal . :Loan rdfs:subClassOf :Deal . :soldOn rdfs:subPropertyOf :date .
      :e1 a :Sale ; :item :cup ; :buyer :ann ; :date "2020-01-01" . :e2 a :Loan ; :borrower :bob ; :date "2020-01-02" .`),
  );
  expect(typed.names).toEqual(['SALE', 'LOAN']);
  expect(await typed.query('SALE(cup)')).toEqual(['ann | cup | 2020-01-01']);
  const untyped = await drafted(
    turtle(
      '[] :patient :ann ; :drug :d ; :date "2020-01-01" . [] :buyer :bob ; :item :i ; :date "2020-01-02" .',
    ),
  );
  expect(await Promise.all(untyped.names.map((name) => untyped.query(`${name}()`)))).toEqual([
    ['ann | d | 2020-01-01'],
    ['bob | i | 2020-01-02'],
  ]);
});

test('an event that lacks the class or the link of the others is not lost', async () => {
  const { names, query } = await drafted(
    turtle(`:ann :trip [ a :Trip ; :to :rome ; :date "2015-01-10" ], [ :to :oslo ; :date "2015-01-11" ] .
      :bob :trip [ :to :oslo ; :date "2015-01-12" ] . [] :to :rome ; :date "2015-01-13" .`),
  );
  expect(names).toHaveLength(1);
  expect(await query(`${names[0]}(), during('2015')`)).toHaveLength(4);
});

test('events of no kind get a predicate of their own', async () => {
  const { names, query } = await drafted(
    turtle(`:e1 a :Sale ; :date "2020-01-01" . :e2 a :Loan ; :date "2020-01-02" . :e3 :date "2020-01-03" .`),
  );
  const rows = await Promise.all(names.map((name) => query(`${name}()`)));
  expect(rows.flat().sort()).toEqual(['e1 | 2020-01-01', 'e2 | 2020-01-02', 'e3 | 2020-01-03']);
});

test('many classes become a field', async () => {
  const events = Array.from(
    { length: 20 },
    (_, index) => `[] a :Kind${index} ; :agent :ann ; :date "2020-01-01" .`,
  );
  const { names, query } = await drafted(turtle(events.join('\n')));
  expect(names).toHaveLength(1);
  expect(await query('EVENT(kind=Kind7)')).toEqual(['ann | 2020-01-01']);
});

test.each([
  ['time:hasTime [ time:inXSDDate "2020-01-05"^^xsd:date ]', '2020-01-05'],
  [
    ':when [ time:hasBeginning [ time:inXSDgYear "2019" ] ; time:hasEnd [ time:inXSDgYear "2021" ] ]',
    '2019/2021',
  ],
  ['time:hasBeginning [ time:inXSDDate "2020-01-01" ] ; time:hasXSDDuration "P9D"', '2020-01-01/2020-01-09'],
  [
    ':at [ time:inDateTime [ time:year "2020" ; time:month "--01" ; time:unitType time:unitMonth ] ]',
    '2020-01',
  ],
  [':start [ time:inXSDDate "2020-01-01" ] ; :end [ time:inXSDDate "2020-01-09" ]', '2020-01-01/2020-01-09'],
  [':period [ :from "2020-01-01" ; :to "2020-01-09" ]', '2020-01-01/2020-01-09'],
  [':startedAtTime "2020-01-01" ; :endedAtTime "2020-01-09"', '2020-01-01/2020-01-09'],
  [':on <http://example.org/day/2020-01-05>', '2020-01-05'],
  [':has-date <http://example.org/date#2020>', '2020'],
  [':year 2020 ; :seats 1999', '2020'],
  ['lori:hasStartTime "2020-01-01" ; lori:hasFinishTime "2020-01-09"', '2020-01-01/2020-01-09'],
  [':date "2020-01-20" ; lori:hasGranularity "month"', '2020-01'],
])('an event is dated by %s', async (dating, time) => {
  const { names, query } = await drafted(turtle(`:m a :Meeting ; :attendee :ann ; ${dating} .`));
  expect(names[0]).toBe('MEETING');
  expect(await query(`${names.at(-1)}(), during('2020-01-05')`)).toEqual([`ann | ${time}`]);
});

test('CIDOC-CRM: time-spans in several forms, and a participant two links away', async () => {
  const production = (work, span) =>
    `<http://example.org/work/${work}> crm:P62_depicts :sitter${work} ; crm:P108i_was_produced_by
      [ a crm:E12_Production ; crm:P14_carried_out_by :painter ; crm:P4_has_time-span [ ${span} ] ] .\n`;
  const { names, query } = await drafted(
    turtle(
      `${CRM} :painter rdfs:label "Painter" .\n` +
        production(
          1,
          `crm:P81a_end_of_the_begin "1902"^^xsd:gYear ; crm:P81b_begin_of_the_end "1908"^^xsd:gYear ;
          crm:P82a_begin_of_the_begin "1900"^^xsd:gYear ; crm:P82b_end_of_the_end "1910"^^xsd:gYear`,
        ) +
        production(2, 'crm:P82_at_some_time_within "1911"^^xsd:gYear') +
        production(3, 'crm:P82b_end_of_the_end "1800"^^xsd:gYear'),
    ),
  );
  expect(names[0]).toBe('PRODUCTION');
  expect(await query("PRODUCTION(), approx_at_instant('1910')")).toEqual([
    'Painter | 1 | 1900/1910',
    'Painter | 2 | 1911 | 0.5',
  ]);
  expect(await query('PRODUCTION(depicts=sitter3)')).toEqual(['Painter | 3 | ../1800']);
});

test('a participant behind a blank node is found, and one who lacks a property stays', async () => {
  const { query } = await drafted(
    turtle(`:a a :Activity ; :date "2020-01-01" ; :association [ :agent :ann ; :role :editor ], [ :agent :bob ] .
      :m1 a :Meeting ; :date "2020-01-02" ; :attendee :cy, :di . :m2 a :Meeting ; :date "2020-01-03" ; :attendee :ed .
      :cy :team :red . :ed :team :red .`),
  );
  expect(await query('ACTIVITY()')).toEqual(['ann | 2020-01-01', 'bob | 2020-01-01']);
  expect((await query('MEETING()')).map((row) => row.slice(0, 2))).toEqual(['cy', 'di', 'ed']);
});

test('a date on a person is said with its verb, and an absent one is no event', async () => {
  const { ask, query } = await drafted(
    turtle(
      `:ann a :Person ; :birthDate "1900-02-03" ; :died "1970" ; :knows :bob . :bob a :Person ; :birthDate "1950-01-01" .`,
    ),
  );
  expect(await ask('who was born in 1950')).toEqual(['bob | 1950-01-01']);
  expect(await ask('who died')).toEqual(['ann | 1970']);
  expect(await query('PERSON()')).toHaveLength(2);
});

test('a superproperty or an inverse gives no second predicate or field', async () => {
  const { predicates } = await drafted({
    ...turtle(`:soldOn rdfs:subPropertyOf :date . :buyer owl:inverseOf :purchase .
      :e a :Sale ; :buyer :ann ; :soldOn "2020-01-01" .`),
    'lori.yaml': { reasoning: 'owl-p' },
  });
  expect(Object.values(predicates).map(({ params, fields }) => params ?? fields)).toEqual([undefined]);
});

test('annotated validity gives a predicate', async () => {
  const { ask } = await drafted(turtle(':ann :worksFor :acme {| lori:from "2001" ; lori:until "2005" |} .'));
  expect(await ask('who works for acme around 2006')).toEqual(['ann | acme | 2001/2005 | 0.5']);
});

test("a prefix of the project's keeps its meaning, and an odd IRI is written in full", async () => {
  const { text, query } = await drafted({
    ...turtle(':ann <http://example.org/took(1).> [ :date "2020-01-01" ] .'),
    'mappings/own.yaml': { prefixes: { ex: 'urn:other:' } },
  });
  expect(text).toContain('ex2: http://example.org/');
  expect(await query('(?subject ex2:date ?time)')).toHaveLength(1);
});

test('the bundled examples can be drafted beside their own mappings', async () => {
  const files = ['data', 'mappings', 'membership'].flatMap((folder) =>
    readdirSync(folder).map((name) => [`${folder}/${name}`, readFileSync(`${folder}/${name}`)]),
  );
  const { names } = await drafted(Object.fromEntries(files));
  expect(names).toEqual(expect.arrayContaining(['BIRD_STRIKE', 'S1']));
});

test('an agent that some events lack can be given as an IRI', async () => {
  const trips = ['ann', 'ann', 'bob'].map((who) => `[] a :Trip ; :agent :${who} ; :date "2020-01-01" .`);
  const { query } = await drafted(turtle(`${trips.join('\n')} [] a :Trip ; :date "2020-01-02" .`));
  expect(await query('TRIP(agent=ex:bob)')).toHaveLength(1);
});

test('whatever links and classes dated nodes have, each is the event of some answer', async () => {
  const node = fc.constantFrom(':e0', ':e1', ':e2', ':e3', ':ann', ':bob', '_:x', '_:y');
  const fact = fc.oneof(
    fc.tuple(node, fc.constantFrom(':agent', ':to', ':trip', ':visited', ':part'), node),
    fc.tuple(node, fc.constant('a'), fc.constantFrom(':Trip', ':Sale')),
    fc.tuple(node, fc.constantFrom(':name', ':size'), fc.constantFrom('"n"', '3')),
  );
  const dates = [0, 1, 2, 3].map((index) => `:e${index} :date "2020-01-1${index}" ; :code "c${index}" .`);
  await fc.assert(
    fc.asyncProperty(fc.array(fact, { maxLength: 14, size: 'max' }), async (facts) => {
      const { names, project } = await drafted(
        turtle([...dates, ...facts.map((each) => `${each.join(' ')} .`)].join('\n')),
      );
      const { results } = await project.query(names.map((name) => `${name}(), during('2020')`).join('\n'));
      const events = results.flatMap(({ rows }) => rows.map(({ events: [event] }) => event.label));
      expect([...new Set(events)].sort()).toEqual(['e0', 'e1', 'e2', 'e3']);
    }),
    { numRuns: cases(25) },
  );
});
