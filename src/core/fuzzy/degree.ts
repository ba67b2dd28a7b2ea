/** Degrees are shown, ranked and cut at six places. */
export const roundDegree = (degree: number): number => Math.round(degree * 1e6) / 1e6;

export const meetsCut = (degree: number, cut: number): boolean => degree > 0 && roundDegree(degree) >= cut;

// What floating point leaves of 0.7 + 0.3 - 1 must not keep a row alive.
const RESIDUE = 1e-12;
const withoutResidue = (degree: number): number => (degree < RESIDUE ? 0 : degree);

export const negate = (degree: number): number => withoutResidue(1 - degree);

export type TNorm = (a: number, b: number) => number;

export const LOGICS = ['godel', 'product', 'lukasiewicz'] as const;
export type Logic = (typeof LOGICS)[number];

export const T_NORMS: Readonly<Record<Logic, TNorm>> = {
  godel: (a, b) => (a < b ? a : b),
  product: (a, b) => a * b,
  lukasiewicz: (a, b) => (a === 1 ? b : b === 1 ? a : withoutResidue(a + b - 1)),
};
