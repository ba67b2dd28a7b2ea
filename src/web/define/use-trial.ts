import type { Trial } from '../../hosts/workers/service.js';
import { hasStatus, request } from '../api.js';
import { useSession } from '../session.js';
import { useLoad, type Loading } from '../use-load.js';

const TYPING_MS = 400;
const BUSY_MS = 1000;
const MOST_TRIES = 10;

export interface TriedText extends Trial {
  readonly text: string;
  readonly script?: string;
}

let lastTurn: Promise<unknown> = Promise.resolve();

/** The server checks only a few files at once. So checks take turns, and one that is outdated by then is dropped. */
function check(json: object, signal: AbortSignal): Promise<Trial> {
  const attempt = async (tries: number): Promise<Trial> => {
    signal.throwIfAborted();
    return request<Trial>('v1/check', { json }).catch(async (error: unknown) => {
      if (!hasStatus(error, 503) || tries === MOST_TRIES) throw error;
      await new Promise((resolve) => setTimeout(resolve, BUSY_MS));
      return attempt(tries + 1);
    });
  };
  const turn = lastTurn.then(() => attempt(1));
  lastTurn = turn.catch(() => undefined);
  return turn;
}

/** What the project would be with this text. A reader may not ask that. */
export function useTrial(file: string, text: string, script?: string): Loading<TriedText | undefined> {
  const { mayWrite } = useSession();
  return useLoad(
    async (signal) =>
      mayWrite ? { ...(await check({ file, text, script }, signal)), text, script } : undefined,
    [text, script],
    TYPING_MS,
  );
}
