import * as fc from 'fast-check';

const PEOPLE = [':ann', ':bob', ':cy', ':di'];
const PLACES = [':oslo', ':rome', ':rome2'];
const DAYS = [22, 24, 25, 26, 27, 28, 29]
  .map((day) => `2012-02-${day}`)
  .concat([1, 2, 3, 4, 6].map((day) => `2012-03-0${day}`));

const one = (...values) => fc.constantFrom(...values);
const some = (item, maxLength, minLength = 0) => fc.array(item, { minLength, maxLength, size: 'max' });
const maybe = (item) => some(item, 1);
const day = one(...DAYS);
const goodDate = fc.tuple(day, one('', '^^xsd:date')).map(([text, type]) => `"${text}"${type}`);
const date = fc.oneof(
  { weight: 12, arbitrary: goodDate },
  { weight: 1, arbitrary: one('"2012-02"', '"2012-02-30"', '"soon"') },
);

const event = fc.record({
  who: some(one(...PEOPLE), 2, 1),
  at: some(one(...PLACES), 2, 1),
  on: fc.oneof({ weight: 6, arbitrary: some(date, 1, 1) }, { weight: 1, arbitrary: some(date, 2) }),
  until: maybe(goodDate),
  size: maybe(one('1', '2', '3', '4', '5', '"many"')),
});

export const graphs = fc
  .tuple(some(event, 14, 5), some(fc.tuple(one(...PEOPLE), one(...PEOPLE)), 8))
  .map(([events, friends]) => [
    ...events.flatMap(({ who, ...properties }, index) => [
      ...who.map((person) => [person, ':did', `:e${index}`]),
      ...Object.entries(properties).flatMap(([property, values]) =>
        values.map((value) => [`:e${index}`, `:${property}`, value]),
      ),
    ]),
    ...friends.map(([a, b]) => [a, ':knows', b]),
    [':rome2', 'rdfs:label', '"Rome"'],
  ]);

const pattern = (text) => ({ kind: 'pattern', terms: text.split(' ') });
const patterns = (...texts) => texts.map(pattern);

const temporal = (subject, references = []) =>
  fc
    .record({
      name: one(
        'approx_at_instant',
        'approx_at_instant',
        'approx_at_instant_before',
        'approx_at_instant_after',
        'during',
        'before',
        'since',
        'allen_meets',
      ),
      reference: references.length > 0 ? one(...references) : day.map((text) => `"${text}"`),
      n: fc.nat(4),
      cut: one(undefined, undefined, 0.5, 0.6),
    })
    .map((call) => ({ kind: 'temporal', event: subject, ...call }));

const fuzzy = (value) =>
  fc.record({
    kind: one('fuzzification'),
    value: one(value),
    term: one('big', 'very big', 'not big'),
    cut: one(undefined, 0.25),
  });
const test = (name, ...args) => ({ kind: 'test', name, args });
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (Array.isArray(part) ? fc.constant(part) : part)))
    .map((lists) => lists.flat());

/** Items that bind what they read, apart from ?s, ?e, ?o and ?t. Their own variables end in `suffix`. */
function fragment(suffix, depth) {
  const [e, t, n, m, f] = ['?e', '?t', '?n', '?m', '?f'].map((name) => name + suffix);
  const flat = [
    joined(patterns(`?s :did ${e}`, `${e} :on ${t}`), some(temporal(t, ['?t']), 1, 1)),
    joined(patterns(`${e} :at ?o`, `${e} :on ${t}`), some(temporal('?t', [t]), 1, 1), [
      test('notEqual', e, '?e'),
    ]),
    joined(patterns(`?e :size ${n}`), some(fuzzy(n), 1, 1)),
    joined(
      patterns(`?s :knows ${f}`),
      maybe(one(pattern(`${f} :knows ${f}`), pattern(`${f} ?p${suffix} ?s`))),
    ),
    joined(patterns(`?s :did ${e}`, `${e} :at ?place`)),
    joined([{ kind: 'use', predicate: 'INNER', subject: '?s', argument: f, time: t }], maybe(temporal(t))),
    joined(patterns(`?e :size ${n}`), [{ kind: 'addOne', from: n, to: m }], patterns(`${e} :size ${m}`)),
    joined(
      [{ kind: 'optional', items: patterns(`?e :size ${n}`) }],
      some(fc.oneof(fuzzy(n), one(test('bound', n), test('unbound', n), test('lessThan', n, '4'))), 1, 1),
    ),
    some(temporal('?t'), 1, 1),
  ];
  return depth === 0
    ? fc.oneof(...flat)
    : fc.oneof(...flat, ...Array(5).fill(some(group(suffix, depth), 1, 1)));
}

/** ?place is left out of `optional`, where two uses of it would be an error. */
function group(suffix, depth) {
  const inner = (letter) => fragment(suffix + letter, depth - 1);
  const withoutPlace = (letter) => inner(letter).filter((items) => !JSON.stringify(items).includes('?place'));
  return fc.oneof(
    fc.tuple(withoutPlace('a'), withoutPlace('b')).map((branches) => ({ kind: 'any', branches })),
    withoutPlace('c').map((items) => ({ kind: 'optional', items })),
    inner('d').map((items) => ({ kind: 'not', items })),
  );
}

const CORE = patterns('?s :did ?e', '?e :at ?o', '?e :on ?t');
const ENDS = [[], patterns('?e :until ?end'), [{ kind: 'optional', items: patterns('?e :until ?end') }]];

export const queries = fc
  .record({
    inner: joined(CORE, maybe(temporal('?t'))),
    end: one(0, 0, 1, 2),
    fragments: fc.tuple(fragment('1', 2), maybe(fragment('2', 1))),
    object: one('?o', undefined),
    event: one('?e', undefined),
    names: fc.record({ '?o': one(undefined, 'ROME', 'oslo'), '?place': one(undefined, 'rome', 'oslo') }),
    modifiers: maybe(temporal('')),
  })
  .map(({ inner, end, fragments, object, event, names, modifiers }) => {
    // A `not` must see ?place bound if a sibling binds it, so the siblings that do go first.
    const bindsPlace = (items) => Number(items.some((item) => item.terms?.includes('?place')));
    const parts = [fragments[0], ...fragments[1]].sort((a, b) => bindsPlace(b) - bindsPlace(a));
    const where = [...CORE, ...ENDS[end], ...parts.flat()];
    const time = end > 0 ? ['?t', '?end'] : '?t';
    const params = JSON.stringify(where).includes('?place') ? ['o', 'place'] : ['o'];
    return {
      predicates: {
        INNER: { params: ['o'], where: inner, event: '?e', time: '?t' },
        MAIN: { params, where, object, event, time },
      },
      names,
      modifiers: modifiers.map((modifier) => ({ ...modifier, event: time })),
    };
  });

function call({ name, event, reference, n, cut }, isImplied) {
  const args = [isImplied ? [] : event, name.includes('instant_') ? [n, 'days'] : [], reference];
  const options = [name === 'approx_at_instant' ? 'granule=day' : [], cut ? `cut=${cut}` : []];
  return `${name}(${[...args, ...options].flat().join(', ')})`;
}

/** The items as a mapping writes them, each list in the order that `shuffle` gives. */
export function written(items, shuffle) {
  return shuffle(items).map((item) => {
    switch (item.kind) {
      case 'pattern':
        return item.terms.join(' ');
      case 'use':
        return `${item.subject} ${item.predicate}(${item.argument}) @ ${item.time}`;
      case 'any':
        return { any: shuffle(item.branches).map((branch) => written(branch, shuffle)) };
      case 'temporal':
        return call(item, false);
      case 'fuzzification':
        return `fuzzification(${item.value}, '${item.term}'${item.cut ? `, ${item.cut}` : ''})`;
      case 'test':
        return `${item.name}(${item.args.join(', ')})`;
      case 'addOne':
        return `addOne(${item.from}, ${item.to})`;
      default:
        return { [item.kind]: written(item.items, shuffle) };
    }
  });
}

export function scriptOf({ predicates, names, modifiers }, name) {
  const args = predicates.MAIN.params.map((param) => names[`?${param}`] ?? '_');
  return [`${name}(${args.join(', ')})`, ...modifiers.map((modifier) => call(modifier, true))].join(', ');
}
