import { readFileSync } from 'node:fs';
import { OWL, PACKAGE_ROOT, sourceOf } from '../../core/index.js';
import { isPattern, isVariable, type Rule, type Variable } from '../../plan/index.js';
import { readN3 } from './read-n3.js';

const FILES = {
  none: [],
  rdfs: ['rdfs'],
  'rdfs-full': ['rdfs', 'rdfs-full'],
  'owl-p': ['rdfs', 'owl-p'],
} as const;

export type Profile = keyof typeof FILES;

const known = new Map<Profile, readonly Rule[]>();

/** The rules of a profile, from the N3 files that ship in ontology/. */
export const profileRules = (profile: Profile): readonly Rule[] =>
  known.getOrInsertComputed(profile, readProfile);

function readProfile(profile: Profile): Rule[] {
  return FILES[profile].flatMap((name) => {
    const source = sourceOf(
      `ontology/${name}.n3`,
      readFileSync(new URL(`ontology/${name}.n3`, PACKAGE_ROOT), 'utf8'),
    );
    return readN3(source).rules.map((rule) => {
      // Each is named by the comment above it.
      const name = /# (\S+)[^\n]*\n$/.exec(source.text.slice(0, rule.at.offset))![1]!;
      return { ...rule, name, resources: resourcesOf(rule) };
    });
  });
}

/** A profile never makes a literal into a subject, nor into another name for something. */
function resourcesOf({ conditions, conclusions }: Rule): Variable[] {
  const patterns = conditions.filter(isPattern);
  const subjects = patterns.map(({ terms }) => terms[0]).filter(isVariable);
  const newSubjects = conclusions
    .map(({ terms }) => terms[0])
    .filter(isVariable)
    .filter(({ id }) => !subjects.some((each) => each.id === id));
  const sameAs = [...patterns, ...conclusions].filter(
    ({ terms }) => terms[1].kind === 'constant' && terms[1].term.value === `${OWL}sameAs`,
  );
  return [...newSubjects, ...sameAs.flatMap(({ terms }) => [terms[0], terms[2]]).filter(isVariable)];
}
