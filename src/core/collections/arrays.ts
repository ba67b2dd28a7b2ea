type NumberArray = Int32Array | Uint32Array | Float64Array;

/** The array if it holds `length` items, else a longer copy. */
export function withRoom<T extends NumberArray>(array: T, length: number): T {
  if (length <= array.length) return array;
  const longer = new (array.constructor as new (length: number) => T)(Math.max(length, array.length * 2));
  longer.set(array);
  return longer;
}

/** The first index from `from` up to `to` whose item is at least `value`, in an ascending array. */
export function lowerBound(array: NumberArray, value: number, from = 0, to = array.length): number {
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (array[middle]! < value) from = middle + 1;
    else to = middle;
  }
  return from;
}

/** Folds a 32-bit word into a hash. */
export function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}
