import {
  compareText,
  ownName,
  OWL,
  quoted,
  RDF,
  RDFS,
  sourceOf,
  SWRL,
  type Diagnostic,
  type Place,
} from '../../core/index.js';
import { termsAt, type Dataset } from '../../data/index.js';
import { isVariable, type Pattern, type Rule } from '../../plan/index.js';
import { atomsOf, constantAt, Unapplied, valuesOf, type Atom } from './swrl-atoms.js';
import { SwrlBody } from './swrl-body.js';

/** Protégé's switch for a rule. */
export const IS_RULE_ENABLED = 'http://swrl.stanford.edu/ontologies/3.3/swrla.owl#isRuleEnabled';
const MOST_NAMED = 10;

/** A rule for each SWRL rule of the data that LORI can apply. */
export const swrlRules = (dataset: Dataset): Rule[] =>
  readAll(dataset).filter((each) => 'conditions' in each);

/** A warning for each of the others. */
export function unappliedSwrl(dataset: Dataset): Diagnostic[] {
  const warnings = readAll(dataset).filter((each) => 'code' in each);
  const more = {
    code: 'unapplied-axiom',
    message: `More SWRL rules are not applied: ${warnings.length - MOST_NAMED}.`,
  };
  warnings.sort((a, b) => compareText(a.message, b.message));
  return warnings.length > MOST_NAMED ? [...warnings.slice(0, MOST_NAMED), more] : warnings;
}

function readAll(dataset: Dataset): (Rule | Diagnostic)[] {
  const { terms, graph } = dataset;
  const sides = ['body', 'head'].map((side) => terms.findIri(SWRL + side)).filter((id) => id !== 0);
  const isEnabled = (node: number): boolean =>
    !valuesOf(dataset, node, IS_RULE_ENABLED).some((id) => ['false', '0'].includes(terms.text(id)));
  return [...new Set(sides.flatMap((side) => termsAt(graph, 0, 0, side, 0)))]
    .filter(isEnabled)
    .map((node) => {
      const name = `SWRL ${nameOf(dataset, node)}`;
      const at = { source: sourceOf(name, name), offset: 0 };
      try {
        const body = new SwrlBody(dataset, at);
        const conditions = body.conditions(atomsOf(dataset, node, 'body', at));
        const conclusions = atomsOf(dataset, node, 'head', at).map((atom) => patternOf(atom, at));
        body.requireBound(conclusions.flatMap((pattern) => pattern.terms));
        const resources = conclusions.map((pattern) => pattern.terms[0]).filter(isVariable);
        return { name, at, conditions, conclusions, weight: 1, resources };
      } catch (error) {
        if (!(error instanceof Unapplied)) throw error;
        return {
          code: 'unapplied-axiom',
          message: `The SWRL rule ${quoted(nameOf(dataset, node))} is not applied, since ${error.message}.`,
          hint: 'What it concludes is missing from answers. Rewrite it, or write it as a rule in rules/ or mappings/.',
        };
      }
    });
}

function patternOf(atom: Atom, at: Place): Pattern {
  if (atom.kind === 'builtin') throw new Unapplied(`it concludes ${atom.builtin.name}`);
  const terms: Pattern['terms'] =
    atom.kind === 'triple' ? atom.terms : [atom.terms[0], constantAt(OWL + atom.kind, at), atom.terms[1]];
  return { kind: 'pattern', terms, at };
}

/** Its label or IRI. Most rules have neither, and go by the first class or property that they conclude. */
function nameOf(dataset: Dataset, rule: number): string {
  const { terms } = dataset;
  const follow = (nodes: number[], ...properties: string[]): number[] =>
    nodes.flatMap((node) => properties.flatMap((property) => valuesOf(dataset, node, property)));
  const atoms = follow(follow([rule], `${SWRL}head`), `${RDF}first`);
  const concluded = follow(atoms, `${SWRL}classPredicate`, `${SWRL}propertyPredicate`);
  const [label] = follow([rule], `${RDFS}label`).filter((id) => terms.text(id) !== '');
  if (label) return terms.text(label);
  const named = [rule, ...concluded].find((id) => terms.isIri(id));
  return named ? ownName(terms.term(named)) : 'unnamed';
}
