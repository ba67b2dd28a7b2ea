import { expect, test } from 'vitest';
import { expectAgreement, projectOn } from '../support/endpoints.js';
import { lines } from '../support/projects.js';
import { onEachStore } from './stores.js';

const range = (length) => Array.from({ length }, (_, index) => index);
const dayOf = (days) => new Date(Date.UTC(2011, 11, 1 + days)).toISOString().slice(0, 10);
const date = (days) => `"${dayOf(days)}"^^xsd:date`;

const WENT = {
  params: ['place'],
  where: ['?subject :did ?event', '?event :at ?place', '?event :on ?time'],
  object: '?place',
  phrases: ['who went to {place}'],
};

const WINDOWS = [
  "approx_at_instant('2012-01-01')",
  "approx_at_instant('2012-02-29')",
  "during('2012-02-10')",
  "during('2012-02-10T23:00:00', '2012-02-11T01:00:00')",
  "approx_at_instant('2012-02')",
  "before('2011-12-20')",
  "since('2012-03-05')",
  "during('-0044')",
  "approx_at_instant_before(2, weeks, '2012-03-01')",
];

onEachStore((store) => {
  test.each(['UTC', 'Pacific/Auckland', 'America/Edmonton'])(
    'every way to write a time, in %s',
    async (timezone) => {
      const forms = (day) => [
        `"${day}"^^xsd:date`,
        `"${day}"`,
        `"${day}"^^xsd:string`,
        `"${day}T23:30:00"^^xsd:dateTime`,
        `"${day}T00:30:00Z"^^xsd:dateTime`,
        `"${day}T00:00:00"^^xsd:dateTime`,
        `"${day}T23:30:00-11:00"^^xsd:dateTime`,
        `"${day}T00:30:00+14:00"^^xsd:dateTime`,
        `"${day} 23:45"`,
        `"${day}T24:00"`,
        `"${day}+14:00"^^xsd:date`,
        `" ${day}"`,
      ];
      const times = [
        ...[0, 18, 19, 27, 28, 31, 34, 35, 70, 71, 72, 73, 77, 90, 93, 94, 95].map(dayOf).flatMap(forms),
        ...[
          '"2012"^^xsd:gYear',
          '"2011"^^xsd:gYear',
          '2012',
          '"2012"',
          '996',
          '"2012-02"^^xsd:gYearMonth',
          '"2011-12"',
          '"2012-01"^^xsd:gYearMonth',
        ],
        ...[
          '"2011-06-01/2012-06-01"',
          '"2010/.."',
          '"-0044-03-15"^^xsd:date',
          '"-0044"^^xsd:gYear',
          '"12012-01-01"',
          '"1999-02-30"',
          '"soon"',
        ],
        '<http://example.org/date#2012>',
        '[ time:inXSDDate "2012-02-10"^^xsd:date ]',
      ];
      const data = times
        .map((time, index) => `:p${index} :did :e${index} . :e${index} :at :oslo ; :on ${time} .`)
        .join('\n');
      const scripts = ['WENT()', 'WENT(oslo)'].flatMap((asked) =>
        WINDOWS.map((window) => `${asked}, ${window}`),
      );
      const totals = await expectAgreement(
        store,
        { data, predicates: { WENT }, settings: { timezone } },
        scripts,
      );
      expect(Math.min(...totals)).toBeGreaterThan(1);
    },
  );

  const SHAPES = {
    instant: (day) => `[ time:inXSDDate ${date(day)} ]`,
    interval: (day) =>
      `[ time:hasBeginning [ time:inXSDDate ${date(day)} ] ; time:hasEnd [ time:inXSDDate ${date(day + 30)} ] ]`,
    open: (day) => `[ lori:hasStartTime ${date(day)} ]`,
    lasting: (day) =>
      `[ time:hasBeginning [ time:inXSDDate ${date(day)} ] ; time:hasDuration [ time:days 25 ] ]`,
    held: (day) => `[ lori:hasTime ${date(day)} ]`,
    widened: (day) => `[ lori:hasTime ${date(day)} ; lori:hasGranularity "month" ]`,
    fields: (day) =>
      `[ time:inDateTime [ time:unitType time:unitMonth ; time:year "${dayOf(day).slice(0, 4)}"^^xsd:gYear ; time:month ${Number(dayOf(day).slice(5, 7))} ] ]`,
    only: (day) => `[ :day ${date(day)} ; :note "x" ]`,
    overruled: (day) => `[ :day "1999-01-01"^^xsd:date ; lori:hasTime ${date(day)} ]`,
    weak: (day) => `[ :day "1999" ; :other ${date(day)} ]`,
    linked: (day) => `[ :span [ time:inXSDDate ${date(day)} ] ]`,
    spelt: (day) => `<http://example.org/date/${dayOf(day)}>`,
  };
  test.each(Object.keys(SHAPES))('times on nodes, most of them %s', async (common) => {
    const times = [
      ...range(40).map((index) => SHAPES[common](index * 3)),
      ...Object.values(SHAPES).flatMap((shape) => [5, 60, 71].map(shape)),
    ];
    const data = times
      .map((time, index) => `:p${index} :did :e${index} . :e${index} :at :oslo ; :on ${time} .`)
      .join('\n');
    const totals = await expectAgreement(
      store,
      { data, predicates: { WENT } },
      WINDOWS.slice(2, 7)
        .filter((_, index) => index % 2 === 0)
        .map((window) => `WENT(), ${window}`),
    );
    expect(Math.min(...totals)).toBeGreaterThan(5);
  });

  test.each([':e', '_:e'])('thousands of rows, with events such as %s1', async (event) => {
    const data = range(2400)
      .map(
        (n) =>
          `:p${n % 37} :did ${event}${n} . ${event}${n} :at :c${n % 3} ; :on ${date(n % 50)} ; :with :w${n % 7}, :w${n % 5} .`,
      )
      .concat(
        range(37).map((n) => `:p${n} rdfs:label "Person ${n}" .`),
        range(1200).map(
          (n) => `${event}${n * 2} rdfs:label "Event ${n}"${n === 0 ? ', "Event 0"^^xsd:string' : ''} .`,
        ),
      )
      .join('\n');
    const scripts = [
      'WENT()',
      "WENT(), approx_at_instant('2011-12-20') -> Let(R, large)",
      ...(store.relabels && event === '_:e' ? [] : ["WENT(c1), during('2011-12') -> Let(R, large, 'with')"]),
    ];
    const totals = await expectAgreement(store, { data, predicates: { WENT } }, scripts);
    expect(totals.slice(0, 2)).toEqual([2400, 37]);
  });

  test('more rows than Virtuoso will sort', async () => {
    const data = range(10_300)
      .map((n) => `:p${n} :knows :q .`)
      .join('\n');
    const project = await projectOn(store, { data, settings: { limits: { seconds: 100 } } });
    const { rows } = (await project.query('(?subject :knows ?object)')).results[0];
    expect(new Set(rows.map(({ subject }) => subject.value)).size).toBe(10_300);
  });

  const NAMES = [
    'O"Brien',
    "d'Arc",
    'back\\slash',
    'ends\\',
    '\\u0022',
    'São Paulo',
    'Straße',
    '東京',
    'Київ',
    'a.*(b',
    '} #',
    '50% off',
    'line\nbreak',
  ];
  test.each([10_000, 2])('names with odd characters, listing up to %i', async (listedNames) => {
    const data = NAMES.flatMap((name, index) => {
      const text = JSON.stringify(name);
      const places = [
        `:place${index}`,
        text,
        `${text}^^xsd:string`,
        `${text}@fr`,
        `[ skos:altLabel ${text} ]`,
      ];
      return [
        `:place${index} rdfs:label ${text}@en .`,
        ...places.map((place, n) => `:p${n} :did [ :at ${place} ; :on ${date(n)} ] .`),
      ];
    })
      .concat(
        `:q :did [ :at <http://example.org/S%C3%A3o_Paulo>, :SAO_PAULO, <urn:x:sao_paulo>, <http://example.org/sao%20paulo/>, 2645, "2645", true ; :on ${date(0)} ] .`,
      )
      .join('\n');
    const scripts = [...NAMES, 'sao paulo', 'STRASSE', 'київ', '2645', 'true'].map(
      (name) => `WENT('${name.replaceAll("'", "''").replace('\n', ' ')}')`,
    );
    const parts = { data, predicates: { WENT }, settings: { limits: { listedNames } } };
    const totals = await expectAgreement(store, parts, [
      ...scripts,
      'who went to Sao Paulo around 2 December 2011',
      "WENT('Sao Paolo')",
    ]);
    // The data has São Paulo six times with its accent, and three times without.
    expect(totals).toEqual([5, 5, 5, 5, 5, 6, 5, 5, 5, 5, 5, 5, 5, 3, 5, 5, 2, 1, 3, 0]);
  });

  test('numbers keep their digits, on nodes too', async () => {
    const sizes = [
      '1.23456789e0',
      '"2.1"^^xsd:float',
      '3.000001',
      '4',
      '"4.5"',
      '1000000.5e0',
      '0',
      '"many"',
      '[ rdf:value 2.5 ]',
      '[ lori:hasValue 0.5 ; rdf:value 9 ]',
      '-3',
    ];
    const data = sizes.map((size, index) => `:p${index} :size ${size} .`).join('\n');
    const where = (condition) => ({ where: ['?subject :size ?n', condition] });
    const predicates = {
      BIG: where('fuzzification(?n, big)'),
      NOT_BIG: where("fuzzification(?n, 'not big')"),
      ODD: where('fuzzification(?n, odd)'),
      ABOVE: where('greaterThan(?n, 1000000.25)'),
      BELOW: where('ge(3.000001, ?n)'),
      FOUR: where('equal(?n, 4.0)'),
    };
    const membership = {
      variables: { size: { terms: { big: { rising: [1, 5] }, odd: { formula: 'x^2 / 100' } } } },
    };
    const scripts = Object.keys(predicates).map((name) => `${name}()`);
    expect(await expectAgreement(store, { data, predicates, membership }, scripts)).toEqual([
      7, 9, 9, 1, 5, 1,
    ]);
  });

  test('literals as constants, and as names', async () => {
    const literals = [
      'true',
      'false',
      '7',
      '1.5',
      '"2012-01-01"^^xsd:date',
      '"2013"^^xsd:gYear',
      '"x"@de',
      '"y"^^:code',
    ];
    const data = literals.map((each, n) => `:p${n} :did [ :at ${each} ; :on ${date(0)} ] .`).join('\n');
    const scripts = [
      ...literals.map((each) => `(?subject :did ?e), (?e :at ${each})`),
      ...literals.map((each) => `WENT('${/[\w.-]+/.exec(each)}')`),
    ];
    expect(new Set(await expectAgreement(store, { data, predicates: { WENT } }, scripts))).toEqual(
      new Set([1]),
    );
  });

  test('a plain string joins a typed one', async () => {
    const data =
      ':a :code "x" . :b :ref "x"^^xsd:string . :c :code "y" . :c :ref :a . :d :code :a . :a rdfs:label "A", "A"^^xsd:string .';
    const predicates = {
      BOTH: { params: ['object'], where: ['?subject :code ?object', '?other :ref ?object'] },
      LONE: { where: ['?subject :code ?object', { not: ['?other :ref ?object'] }] },
    };
    expect(await expectAgreement(store, { data, predicates }, ['BOTH()', 'BOTH(x)', 'LONE()'])).toEqual([
      2, 1, 1,
    ]);
  });

  test('a window that hangs on another event, which may last a year', async () => {
    const data = [
      ...range(120).map((n) => `:p${n % 4} :did [ :at :rome ; :on ${date(n * 4)} ] .`),
      `:p0 :did [ :at :oslo ; :on ${date(31)} ] . :p1 :did [ :at :oslo ; :on "2012"^^xsd:gYear ] . :launch :on ${date(200)} .`,
    ].join('\n');
    const AFTER = {
      where: [
        '?subject WENT(rome) @ ?time',
        '?subject WENT(oslo) @ ?first',
        "during(?first, '2012-01-01')",
        'approx_at_instant_after(?time, 2, weeks, ?first)',
      ],
    };
    const totals = await expectAgreement(store, { data, predicates: { WENT, AFTER } }, [
      'AFTER()',
      'WENT(), approx_at_instant(:launch)',
    ]);
    expect(totals[0]).toBeGreaterThan(20);
    expect(totals[1]).toBeGreaterThan(1);
  });

  test('lists, names in built-ins, and stored results in patterns', async () => {
    const data = `:ann :route ( :oslo :rome ) ; :did :e1 ; :says "hi"^^xsd:string . :bob :route ( :rome ) ; :did :e2 ; :says "hi" .
      :e1 :at :oslo ; :on ${date(0)} . :e2 :at :rome ; :on ${date(9)} . :oslo rdfs:label "Christiania" .`;
    const scripts = [
      "(?subject :route ?list), listContains(?list, 'Christiania')",
      '(?subject :route ?list), listEntry(?list, 0, ?object)',
      "(?subject :did ?e), (?e :at ?object), notEqual(?object, 'Christiania')",
      '(?subject :says "hi"), (:e1 :at :oslo)',
      'WENT(rome) -> Let(R); (?row lori:hasSubject ?subject), (?subject :says ?object)',
      "WENT() -> Let(R); (?row lori:hasEvent ?subject), (?row a ?type), during(?subject, '2011-12-01')",
      'WENT() -> Let(R); Trace(R, Christiania, backward)',
    ];
    expect(await expectAgreement(store, { data, predicates: { WENT } }, scripts)).toEqual([
      1, 2, 1, 2, 1, 1, 1,
    ]);
  });

  test('an explanation shows the SPARQL and the facts', async () => {
    const project = await projectOn(store, {
      data: `:ann :did :e1 . :e1 :at :oslo ; :on ${date(0)} . :at rdfs:label "took place in" .`,
      predicates: { WENT },
    });
    const answer = await project.query("WENT(oslo), approx_at_instant('2011-12-04')", { explain: true });
    expect(lines(answer)).toEqual(['ann | oslo | 0.5']);
    expect(answer.explain[0].sparql.join()).toMatch(/SELECT DISTINCT[^]*example.org\/oslo[^]*"2011-12-01"/);
    expect(answer.results[0].rows[0].why.facts.map(({ predicate }) => predicate.label).sort()).toEqual([
      'did',
      'on',
      'took place in',
    ]);
  });
});
