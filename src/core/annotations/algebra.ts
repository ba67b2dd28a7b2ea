import type { TNorm } from '../fuzzy/degree.js';
import { PROVENANCE, TRUST, type AnnotationDomain, type Semiring, type Sources } from './domain.js';
import { ALWAYS, coversTime, isAlways, VALIDITY, type Validity } from './validity.js';

/** One way in which a fact holds: a value in every domain. */
export interface Annotation {
  readonly degree: number;
  readonly validity: Validity;
  /** For each of the algebra's `domains`. */
  readonly others: readonly unknown[];
}

/** All the ways in which a fact holds. A degree alone, by far the commonest, is just its number. */
export type Annotations = number | readonly Annotation[];

/** A row's values, by domain. Those at the top are left out. */
export type RowAnnotations = Readonly<Record<string, unknown>>;

// Multiplying the same degrees in another order must not count as an improvement.
const SIGNIFICANT = 1 + 1e-12;
export const isHigher = (a: number, b: number): boolean => a > b * SIGNIFICANT;

const isEqual = (a: unknown, b: unknown): boolean =>
  a === b || (typeof a === 'object' && JSON.stringify(a) === JSON.stringify(b));

/**
 * The domains together. Joining them one by one would turn "0.9 in the 1980s" and "0.2 in the
 * 1990s" into "0.9 in both", so a fact keeps each combination that no other one covers.
 */
export class Algebra {
  readonly degree: Semiring<number>;
  readonly domains: readonly AnnotationDomain[];
  readonly top: Annotation;

  constructor(tNorm: TNorm, own: readonly AnnotationDomain[] = []) {
    this.degree = { top: 1, along: tNorm, across: Math.max, isBottom: (degree) => degree <= 0 };
    this.domains = [TRUST, PROVENANCE, ...own];
    this.top = { degree: 1, validity: ALWAYS, others: this.domains.map(({ top }) => top) };
  }

  get hasOwnDomains(): boolean {
    return this.domains.at(-1) !== PROVENANCE;
  }

  /** The same annotation with this algebra's own top values, which are recognised by identity. */
  adopt({ degree, validity, others }: Annotation): Annotation {
    const isPlain = others.every((value, index) => isEqual(value, this.top.others[index]));
    return {
      degree,
      validity: isAlways(validity) ? ALWAYS : validity,
      others: isPlain ? this.top.others : others,
    };
  }

  /** Undefined if the two never hold together. */
  along(a: Annotation, b: Annotation): Annotation | undefined {
    const isPlain = a.others === this.top.others || b.others === this.top.others;
    const others = isPlain
      ? (a.others === this.top.others ? b : a).others
      : this.domains.map((domain, index) => domain.along(a.others[index], b.others[index]));
    const joined = {
      degree: this.degree.along(a.degree, b.degree),
      validity: VALIDITY.along(a.validity, b.validity),
      others,
    };
    return this.holds(joined) ? joined : undefined;
  }

  holds({ degree, validity, others }: Annotation): boolean {
    return (
      degree > 0 &&
      validity.length > 0 &&
      (others === this.top.others || !this.domains.some((domain, index) => domain.isBottom?.(others[index])))
    );
  }

  /** Whether `a` is at least as good as `b` in every domain. */
  covers(a: Annotation, b: Annotation): boolean {
    return !isHigher(b.degree, a.degree) && coversTime(a.validity, b.validity) && this.coversOthers(a, b);
  }

  /** The annotations with one more; undefined if it adds nothing. */
  with(known: Annotations, added: Annotation): Annotations | undefined {
    const all = this.list(known);
    if (all.some((each) => this.covers(each, added))) return undefined;
    const twin = all.find(
      (each) =>
        !isHigher(each.degree, added.degree) &&
        !isHigher(added.degree, each.degree) &&
        isEqual(each.others, added.others),
    );
    const united = twin ? { ...twin, validity: VALIDITY.across(twin.validity, added.validity) } : added;
    const kept = [...all.filter((each) => !this.covers(united, each)), united];
    return kept.length === 1 && this.covers(united, { ...this.top, degree: 0 }) ? united.degree : kept;
  }

  list(annotations: Annotations): readonly Annotation[] {
    if (typeof annotations !== 'number') return annotations;
    return annotations > 0 ? [annotations === 1 ? this.top : { ...this.top, degree: annotations }] : [];
  }

  /** Drops those that another covers, and joins those that differ in one of `domains` only, such as their sources. */
  condensed<T extends Annotation>(annotations: readonly T[]): T[] {
    let kept: T[] = [];
    for (const each of annotations) {
      if (!kept.some((other) => this.covers(other, each)))
        kept = [...kept.filter((other) => !this.covers(each, other)), each];
    }
    for (const [index, domain] of [...this.domains.entries()].reverse()) {
      const joined = new Map<string, T>();
      for (const each of kept) {
        const key = JSON.stringify([each.degree.toPrecision(12), each.others.toSpliced(index, 1)]);
        const twin = joined.get(key);
        joined.set(
          key,
          twin
            ? {
                ...twin,
                others: twin.others.with(index, domain.across(twin.others[index], each.others[index])),
              }
            : each,
        );
      }
      kept = [...joined.values()];
    }
    return kept;
  }

  named(others: readonly unknown[]): RowAnnotations | undefined {
    const stated = this.domains.flatMap(({ name, top }, index) =>
      isEqual(others[index], top) ? [] : [[name, others[index]] as const],
    );
    return stated.length > 0 ? Object.fromEntries(stated) : undefined;
  }

  private coversOthers(a: Annotation, b: Annotation): boolean {
    if (a.others === b.others || a.others === this.top.others) return true;
    return this.domains.every((domain, index) =>
      isEqual(domain.across(a.others[index], b.others[index]), a.others[index]),
    );
  }
}

/** The annotations of a row that rests on rows with these. */
export function jointAnnotations(
  all: readonly (RowAnnotations | undefined)[],
  { domains }: Algebra,
  areMany = all.length > 2,
): RowAnnotations | undefined {
  if (!all.some(Boolean)) return undefined;
  // Combining all alternatives of many rows takes exponential time, so one sufficient set of sources is kept.
  const valueOf = (value: unknown, name: string): unknown =>
    name === PROVENANCE.name && areMany ? (value as Sources).slice(0, 1) : value;
  const joint = domains.flatMap((domain) => {
    const values = all.flatMap((each) =>
      each && domain.name in each ? [valueOf(each[domain.name], domain.name)] : [],
    );
    return values.length > 0 ? [[domain.name, values.reduce((a, b) => domain.along(a, b))] as const] : [];
  });
  return Object.fromEntries(joint);
}
