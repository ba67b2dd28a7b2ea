// What a tab keeps across reloads. A browser may refuse or run out of storage, and then it keeps nothing.

const keyOf = (name: string): string => `lori ${location.pathname} ${name}`;

export function recall<T>(name: string): T | undefined {
  try {
    return (JSON.parse(sessionStorage.getItem(keyOf(name)) ?? 'null') as T | null) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(name: string, value: unknown): void {
  try {
    sessionStorage.removeItem(keyOf(name));
    if (value !== undefined) sessionStorage.setItem(keyOf(name), JSON.stringify(value));
  } catch {
    // See above.
  }
}
