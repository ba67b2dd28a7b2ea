import type * as RdfJs from '@rdfjs/types';
import {
  A_PATTERN,
  compileRegex,
  EQUAL,
  fail,
  fromRdfJs,
  isLast,
  literal,
  mapOrFail,
  N3_BUILTINS,
  RDF,
  suggest,
  SWAP,
  textOf,
  Unfit,
  type Builtin,
  type N3Builtin,
  type Place,
} from '../../core/index.js';
import { isVariable, type Condition, type Operand, type Pattern, type Variable } from '../../plan/index.js';
import type { PlacedQuad } from './parse-n3.js';

const EQUAL_TO = 'log:equalTo';
const OTHER_BUILTINS =
  /^http:\/\/eulersharp\.sourceforge\.net\/2003\/03swap\/(?:log-rules|prolog)#|^http:\/\/www\.w3\.org\/2007\/rif-builtin-/;

/** `math:sum` for its IRI; undefined for a property that no reasoner computes. */
export function builtinName({ termType, value }: RdfJs.Term): string | undefined {
  if (termType !== 'NamedNode') return undefined;
  const name = value.startsWith(SWAP)
    ? /^(math|string|log|list|time|crypto|os|graph)#(.*)/.exec(value.slice(SWAP.length))
    : null;
  return name ? `${name[1]}:${name[2]}` : OTHER_BUILTINS.test(value) ? `<${value}>` : undefined;
}

function operandOf(term: RdfJs.Term, at: Place): Operand {
  if (term.termType === 'Variable') return { kind: 'variable', id: `?${term.value}`, name: term.value, at };
  if (term.termType === 'BlankNode') return { kind: 'variable', id: term.value, name: '_', at };
  if (term.termType === 'Quad')
    fail(
      'unsupported',
      'A rule cannot hold a triple term.',
      at,
      'Annotations pass through a rule by themselves.',
    );
  return { kind: 'constant', term: fromRdfJs(term), at };
}

export function patternOf({ quad, at }: PlacedQuad): Pattern {
  return {
    kind: 'pattern',
    terms: [operandOf(quad.subject, at), operandOf(quad.predicate, at), operandOf(quad.object, at)],
    at,
  };
}

/** Turns the formula before `=>` into conditions. */
export class N3Body {
  /** The cells of lists that turned out to be a built-in's arguments. */
  private readonly consumed = new Set<PlacedQuad>();
  private readonly bound = new Set<string>();
  private results = 0;

  constructor(private readonly quads: readonly PlacedQuad[]) {}

  conditions(): Condition[] {
    const calls = this.quads.flatMap((placed) => {
      const name = builtinName(placed.quad.predicate);
      return name === undefined ? [] : [{ ...placed, name, members: this.members(placed.quad.subject) }];
    });
    const patterns = this.quads
      .filter((each) => !this.consumed.has(each) && !builtinName(each.quad.predicate))
      .map(patternOf);
    for (const { id } of patterns.flatMap(({ terms }) => terms.filter(isVariable))) this.bound.add(id);
    const given = new Set(calls.map(({ quad }) => quad.object.value));
    return [
      ...patterns,
      ...mapOrFail(calls, (call) => this.call(call, call.name, call.members, given)).flat(),
    ];
  }

  /** The members of a list that the rule spells out. */
  private members(head: RdfJs.Term): RdfJs.Term[] | undefined {
    if (head.value === `${RDF}nil`) return [];
    const [first, rest] = ['first', 'rest'].map((name) =>
      this.quads.find(
        ({ quad }) =>
          head.termType === 'BlankNode' && quad.subject.equals(head) && quad.predicate.value === RDF + name,
      ),
    );
    if (!first || !rest || this.consumed.has(rest)) return undefined;
    this.consumed.add(first).add(rest);
    const others = this.members(rest.quad.object);
    return others && [first.quad.object, ...others];
  }

  private call(
    { quad, at }: PlacedQuad,
    name: string,
    members: RdfJs.Term[] | undefined,
    given: ReadonlySet<string>,
  ): Condition[] {
    const [subject, object] = [operandOf(quad.subject, at), operandOf(quad.object, at)];
    const definition = N3_BUILTINS.get(name);
    if (!definition && name !== EQUAL_TO) {
      const hint = suggest(
        name,
        [...N3_BUILTINS.keys(), EQUAL_TO],
        'It has those of math: and string:, log:equalTo and log:notEqualTo.',
      );
      fail('unsupported', `LORI has no built-in ${name}.`, at, hint);
    }
    if (name.startsWith('log:') && (members?.length || this.members(quad.object)?.length)) {
      fail('unsupported', `${name} cannot compare lists.`, at, 'Compare their members one by one.');
    }
    if (!definition) return [{ kind: 'same', left: subject, right: object, at }];

    if (members && (definition.kind !== 'list' || members.length !== (definition.length ?? members.length))) {
      return [this.misfit(name, definition, object, at)];
    }
    const inputs =
      definition.kind === 'test'
        ? [subject, object]
        : (members?.map((member) => operandOf(member, at)) ?? [subject]);
    const pattern = definition.hasPattern ? inputs[1] : undefined;
    if (pattern?.kind === 'constant' && !compileRegex(textOf(pattern.term))) {
      fail(
        'invalid-argument',
        `"${textOf(pattern.term)}" is not ${A_PATTERN}.`,
        at,
        'Write it in the syntax of RE2.',
      );
    }
    if (definition.kind === 'test')
      return [{ kind: 'builtin', builtin: builtinOf(name, definition.apply), inputs, outputs: [], at }];
    if (
      definition.inverse &&
      isVariable(subject) &&
      !this.bound.has(subject.id) &&
      !given.has(quad.subject.value)
    ) {
      return this.computing(builtinOf(`inverse of ${name}`, definition.inverse, true), [object], subject, at);
    }
    const readsLists = definition.kind === 'list' && !members;
    const builtin = builtinOf(name, readsLists ? onListInData(definition) : definition.apply, true);
    return this.computing({ ...builtin, readsLists }, inputs, object, at);
  }

  /** A result binds a variable that nothing else does, and is otherwise compared by value. */
  private computing(builtin: Builtin, inputs: readonly Operand[], target: Operand, at: Place): Condition[] {
    const isFree = isVariable(target) && !this.bound.has(target.id);
    const result: Variable = isFree
      ? target
      : { kind: 'variable', id: `result ${++this.results}`, name: 'result', at };
    this.bound.add(result.id);
    const call: Condition = { kind: 'builtin', builtin, inputs, outputs: [result], at };
    return isFree
      ? [call]
      : [call, { kind: 'builtin', builtin: EQUAL, inputs: [result, target], outputs: [], at }];
  }

  /** N3 has a built-in fail on a subject of the wrong form. It does so here with a warning. */
  private misfit(name: string, definition: N3Builtin, object: Operand, at: Place): Condition {
    const builtin = builtinOf(
      name,
      ([list]) => new Unfit(list!, `what ${name} takes: ${formOf(definition)}`),
      true,
    );
    return this.computing(builtin, [{ kind: 'constant', term: literal('( … )'), at }], object, at)[0]!;
  }
}

const formOf = ({ kind, length }: N3Builtin): string =>
  kind !== 'list' ? 'a single value' : length ? `a list of ${length}` : 'a list';

const builtinOf = (name: string, evaluate: Builtin['evaluate'], hasOutput = false): Builtin => ({
  name,
  usage: '',
  arity: [0, Infinity],
  isOutput: hasOutput ? isLast : undefined,
  evaluate,
});

function onListInData(definition: N3Builtin): Builtin['evaluate'] {
  return ([head], context) => {
    const members = context.list(head!);
    return members && members.length === (definition.length ?? members.length)
      ? definition.apply(members)
      : new Unfit(head!, formOf(definition));
  };
}
