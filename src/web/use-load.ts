import { useEffect, useMemo, useState } from 'preact/hooks';

export interface Loading<T> {
  /** While `isLoading`, that of the load before. */
  readonly value?: T;
  readonly error?: unknown;
  readonly isLoading: boolean;
  readonly reload: () => void;
}

/** Loads again whenever an input changes, after `delay` milliseconds of rest, and drops what that outdates. */
export function useLoad<T>(
  load: (signal: AbortSignal) => Promise<T>,
  inputs: readonly unknown[],
  delay = 0,
): Loading<T> {
  const [round, setRound] = useState(0);
  const turn = useMemo(() => ({}), [...inputs, round]);
  const [settled, settle] = useState<{ turn?: object; value?: T; error?: unknown }>({});
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const timer = setTimeout(() => {
      load(signal).then(
        (value) => signal.aborted || settle({ turn, value }),
        (error: unknown) => signal.aborted || settle({ turn, error }),
      );
    }, delay);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [turn]);
  const isLoading = settled.turn !== turn;
  const reload = (): void => setRound((count) => count + 1);
  return { value: settled.value, error: isLoading ? undefined : settled.error, isLoading, reload };
}

export interface Action {
  readonly error?: unknown;
  readonly isBusy: boolean;
  /** Does nothing while an earlier piece of work runs. */
  readonly run: (work: () => Promise<unknown>) => void;
  readonly dismiss: () => void;
}

export function useAction(): Action {
  const [state, setState] = useState<Pick<Action, 'error' | 'isBusy'>>({ isBusy: false });
  const run: Action['run'] = (work) => {
    if (state.isBusy) return;
    setState({ isBusy: true });
    work().then(
      () => setState({ isBusy: false }),
      (error: unknown) => setState({ isBusy: false, error }),
    );
  };
  return { ...state, run, dismiss: () => setState(({ isBusy }) => ({ isBusy })) };
}

const keys = new WeakMap<object, number>();
let lastKey = 0;

/** A key for a component that must start afresh with each loaded value. */
export const keyOf = (value: object): number => keys.get(value) ?? (keys.set(value, ++lastKey), lastKey);

/** Like `useLoad`, for inputs that change all the time: it finishes each load, and then loads the latest. */
export function useLatest<T>(load: () => Promise<T>, inputs: readonly unknown[]): Loading<T> {
  const turn = useMemo(() => ({}), inputs);
  const [started, start] = useState(turn);
  const loading = useLoad(load, [started]);
  useEffect(() => void (loading.isLoading || start(turn)));
  return { ...loading, isLoading: loading.isLoading || started !== turn };
}
