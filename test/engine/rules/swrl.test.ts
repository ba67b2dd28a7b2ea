import { expect, onTestFinished, test } from 'vitest';
import { checkProject } from '../../../src/authoring/index.js';
import { append, Project } from '../../../src/project/index.js';
import { projectOn } from '../../support/endpoints.js';
import { startOxigraph } from '../../support/oxigraph.js';
import { codes, EX, filesOf, folderWith, lines, PREFIXES, projectWith } from '../../support/projects.js';

const SWRL = `@prefix swrl: <http://www.w3.org/2003/11/swrl#> . @prefix swrlb: <http://www.w3.org/2003/11/swrlb#> .
:x a swrl:Variable . :y a swrl:Variable . :z a swrl:Variable . :n a swrl:Variable .`;
const IDENTITIES = { sameAs: 'SameIndividualAtom', differentFrom: 'DifferentIndividualsAtom' };

/** The RDF of a rule that is written as Protégé shows it. */
function rule(text, more = '') {
  const atom = ([, name, list]) => {
    const args = list.replaceAll('?', ':').split(', ');
    if (name.startsWith('swrlb:'))
      return `[ a swrl:BuiltinAtom ; swrl:builtin ${name} ; swrl:arguments ( ${args.join(' ')} ) ]`;
    if (args.length === 1)
      return `[ a swrl:ClassAtom ; swrl:classPredicate ${name} ; swrl:argument1 ${args[0]} ]`;
    const kind = IDENTITIES[name] ?? `IndividualPropertyAtom ; swrl:propertyPredicate ${name}`;
    return `[ a swrl:${kind} ; swrl:argument1 ${args[0]} ; swrl:argument2 ${args[1]} ]`;
  };
  const [body, head] = text
    .split('->')
    .map((side) => [...side.matchAll(/(\S+)\((.*?)\)/g)].map(atom).join(' '));
  return `${SWRL} [] a swrl:Imp ; swrl:body ( ${body} ) ; swrl:head ( ${head} ) ; ${more} .`;
}

const answerTo = async (data, settings, options) =>
  (await projectWith({ data, settings })).query('(?subject :r ?object)', options);
const check = async (parts) => checkProject(await Project.open(folderWith(filesOf(parts))));

test.each([
  [':A(?x) :p(?x, ?y) -> :r(?x, ?y)', ':B rdfs:subClassOf :A . :a a :B ; :p :b . :c :p :d .', ['a | b | 1']],
  [
    ':p(?x, ?y) :r(?y, ?z) -> :r(?x, ?z)',
    ':a :p :b . :b :p :c . :c :r :d .',
    ['a | d | 1', 'b | d | 1', 'c | d | 1'],
  ],
  [':p(?x, ?y) owl:Thing(?x) -> :r(?y, ?x)', ':a :p :b {| lori:degree 0.4 |}, 7 .', ['b | a | 0.4']],
  ['_:i(?x, ?y) -> :r(?x, ?y)', '_:i owl:inverseOf :p . :a :p :b .', ['b | a | 1']],
  [':p(?x, 3) -> :r(?x, :b)', ':a :p 3.0 . :c :p 4 .', ['a | b | 1']],
  ['-> :r(:a, :b)', '', ['a | b | 1']],
  [
    'swrlb:lessThan(?z, 9) swrlb:add(?z, ?y, 1, 2) :p(?x, ?y) -> :r(?x, ?z)',
    ':a :p 5 . :b :p 6 .',
    ['a | 8 | 1'],
  ],
  [
    ':p(?x, ?y) :q(?x, ?z) swrlb:multiply(?z, ?y, 2) -> :r(?x, ?y)',
    ':a :p 2 ; :q 4.0 . :b :p 2 ; :q 5 .',
    ['a | 2 | 1'],
  ],
  [
    ':p(?x, ?y) swrlb:mod(?z, ?y, 4) swrlb:integerDivide(?n, ?y, 4) -> :r(?x, ?z) :r(?x, ?n)',
    ':a :p -7 .',
    ['a | -1 | 1', 'a | -3 | 1'],
  ],
  [
    ':p(?x, ?y) swrlb:roundHalfToEven(?z, ?y) swrlb:equal(?n, ?z) -> :r(?x, ?n)',
    ':a :p 2.5, 3.5 .',
    ['a | 2 | 1', 'a | 4 | 1'],
  ],
  [
    ':p(?x, ?y) swrlb:greaterThanOrEqual(?y, "m") swrlb:upperCase(?z, ?y) -> :r(?x, ?z)',
    ':a :p "elm", "oak" .',
    ['a | OAK | 1'],
  ],
  [
    ':p(?x, ?y) swrlb:lessThan(?y, "2020-02-01"^^xsd:date) -> :r(?x, :b)',
    ':a :p "2020-01-31"^^xsd:date . :c :p "2020-02-01"^^xsd:date .',
    ['a | b | 1'],
  ],
  [
    ':p(?x, ?y) :q(?n, ?z) sameAs(?y, ?z) -> :r(?x, ?n)',
    ':a :p :k . :b :q :k . :c :q :l . :l owl:sameAs :k . :d :q :m .',
    ['a | b | 1', 'a | c | 1'],
  ],
  [
    ':A(?x) :A(?y) differentFrom(?x, ?y) -> :r(?x, ?y)',
    ':a a :A . :b a :A ; owl:differentFrom :a . :c a :A .',
    ['a | b | 1', 'b | a | 1'],
  ],
  [
    ':A(?x) :B(?y) differentFrom(?x, ?y) -> :r(?x, ?y)',
    ':a a :A, :B . :b a :B . :c a :B . [] a owl:AllDifferent ; owl:distinctMembers ( :a :b ) .',
    ['a | b | 1'],
  ],
])('%s', async (text, data, rows) => {
  const answer = await answerTo(rule(text) + data);
  expect([lines(answer).sort(), codes(answer)]).toEqual([rows, []]);
});

test('a rule merges what it concludes the same, and explains itself by its label', async () => {
  const data = `${rule(':p(?x, ?n) :p(?y, ?n) -> sameAs(?x, ?y)')} ${rule(':q(?x, ?y) :s(?z, ?n) sameAs(?x, ?z) -> :r(?y, ?n)', 'rdfs:label "S1"')}
    :a :p 1 ; :q :c . :b :p 1 ; :s :d .`;
  const answer = await answerTo(data, { reasoning: 'owl-p' }, { explain: true });
  expect(lines(answer)).toEqual(['c | d | 1']);
  expect(answer.results[0].rows[0].why.facts[0].rule).toBe('SWRL S1');
});

test('a rule holds for appended triples, until an append disables it', async () => {
  const data = `${rule(':p(?x, ?y) -> :r(?x, ?y)').replace('[] a swrl:Imp', ':rule a swrl:Imp')} :a :p :b .`;
  let project = await Project.open(folderWith(filesOf({ data })));
  const after = async (triple) => {
    const request = { name: 'data/data.ttl', body: Buffer.from(PREFIXES + triple) };
    ({ project } = await append(project, request, (change) => project.reopened(change)));
    return [lines(await project.query('(?subject :r ?object)')), (await project.data()).layers.length];
  };
  expect(await after(':c :p :d .')).toEqual([['a | b | 1', 'c | d | 1'], 1]);
  expect(
    await after(':rule <http://swrl.stanford.edu/ontologies/3.3/swrla.owl#isRuleEnabled> false .'),
  ).toEqual([[], 0]);
});

test('a disabled rule is left out, and an empty head is a contradiction', async () => {
  const off = rule(
    ':p(?x, ?y) -> :r(?x, ?y)',
    '<http://swrl.stanford.edu/ontologies/3.3/swrla.owl#isRuleEnabled> false',
  );
  const answer = await answerTo(`${off} ${rule(':p(?x, ?x) ->')} :a :p :a . :c :r :d .`);
  expect([lines(answer), codes(answer)]).toEqual([['c | d | 1'], ['contradiction']]);
});

test.each([
  [':p(?x, ?y) swrlb:tokenize(?z, ?y, " ") -> :r(?x, ?z)', 'no built-in tokenize'],
  [':p(?x, ?y) swrlb:abs(?z) -> :r(?x, ?z)', 'swrlb:abs with 1 argument'],
  [':p(?x, ?y) -> :r(?x, ?z)', 'gives ?z a value'],
  [':p(?x, ?y) swrlb:add(?y, ?z, 1) -> :r(?x, ?y)', 'gives ?z a value'],
  ['_:c(?x) :p(?x, ?y) -> :r(?x, ?y)', 'class expression'],
  [':p(?x, ?y) -> :r(?x, ?y) swrlb:equal(?y, 1)', 'concludes swrlb:equal'],
])('%s is named as not applied', async (text, reason) => {
  const answer = await answerTo(`${rule(text)} :a :p 1 . :c :r :d .`);
  expect(lines(answer)).toEqual(['c | d | 1']);
  expect(answer.warnings).toMatchObject([
    { code: 'unapplied-axiom', message: expect.stringContaining(reason) },
  ]);
});

test("an endpoint's rules are warned of", async () => {
  const store = await startOxigraph();
  onTestFinished(() => store.stop());
  const project = await projectOn(store, { data: `${rule(':p(?x, ?y) -> :r(?x, ?y)')} :c :r :d .` });
  expect(codes(await project.query('(?subject :r ?object)'))).toEqual(['endpoint-inference']);
});

test('check names the axioms that no rule reads', async () => {
  const data =
    ':p a owl:TransitiveProperty ; owl:inverseOf :q . :A rdfs:subClassOf [ owl:onProperty :p ; owl:hasValue :b ] .';
  const messages = async (parts) => (await check({ data, ...parts })).warnings.map(({ message }) => message);
  const never = 'The data uses owl:hasValue, which no profile applies.';
  expect(await messages({})).toEqual([
    'The data uses owl:inverseOf and owl:TransitiveProperty, which the profile rdfs does not apply.',
    never,
  ]);
  const settings = { reasoning: 'owl-p' };
  expect(await messages({ settings })).toEqual([never]);
  const own =
    '@prefix owl: <http://www.w3.org/2002/07/owl#> . { ?c owl:hasValue ?v ; owl:onProperty ?p } => { ?c ?p ?v } .';
  expect(await messages({ settings, files: { 'rules/own.n3': own } })).toEqual([]);
});

test.each(['{@false}', '{ @false . }', '@false'])('an N3 rule may conclude %s', async (conclusion) => {
  const files = {
    'rules/a.n3': `@prefix : <${EX}> . # it's here\n{ ?x :p "=> {@false}" } => ${conclusion}.`,
  };
  const { errors } = await check({ data: ':a :p "=> {@false}" .', files });
  expect(errors).toMatchObject([{ code: 'contradiction', line: 2 }]);
});
