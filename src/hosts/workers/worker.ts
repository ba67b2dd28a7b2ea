// The entry of every worker thread. It takes one call at a time.
import { parentPort, workerData } from 'node:worker_threads';
import { excerptOf, LoriError } from '../../core/index.js';
import type { Project } from '../../project/index.js';
import { openImage, type Image } from './image.js';
import { perform, summaryOf, type Job } from './jobs.js';
import { load, tryOut, type Loaded, type Loading } from './load.js';
import { tableMemoryCheck } from './memory-limit.js';
import type { Part } from './parts.js';
import { CANCELLED, type Call, type Methods, type Reply } from './protocol.js';
import type { Trial } from './service.js';

const port = parentPort!;
const shared = workerData as Int32Array;
/** The ticket of the call that is running. */
let runningTicket = 0;
const isCancelled = (): boolean => Atomics.load(shared, CANCELLED) === runningTicket;

let project: Project | undefined;
let parts: AsyncGenerator<Part, never> | undefined;

const methods: Methods = {
  async load(loading: Loading): Promise<Loaded> {
    const { opened, recorder } = await load(loading, false, (progress) => port.postMessage({ progress }));
    const sources = [...opened.settings.sources, ...opened.settings.contexts]
      .map(({ text }) => text)
      .filter((text) => !/^https?:/i.test(text));
    return { image: recorder.imageOf(opened), summary: await summaryOf(opened), sources };
  },

  tryOut: (loading: Loading, script: string | undefined): Promise<Trial> =>
    tryOut(loading, script, isCancelled),

  async open(image: Image): Promise<void> {
    project = parts = undefined;
    project = await openImage(image);
  },

  async start(job: Job): Promise<Part> {
    parts = undefined;
    const checkMemory = tableMemoryCheck(project!.settings.limits.workerMegabytes);
    parts = await perform(project!, job, () => {
      checkMemory();
      return isCancelled();
    });
    return methods.next();
  },

  async next(): Promise<Part> {
    const { value } = await parts!.next();
    if (value.isLast) parts = undefined;
    return value;
  },
};

async function replyTo({ method, args }: Call): Promise<Reply> {
  try {
    return { value: await (methods[method] as (...all: unknown[]) => Promise<unknown>)(...args) };
  } catch (error) {
    if (!(error instanceof LoriError)) return { bug: error };
    return { diagnostics: error.diagnostics.map((each) => [each, excerptOf(each)]) };
  }
}

async function handle(call: Call): Promise<void> {
  if (Atomics.compareExchange(shared, call.slot, call.ticket, 0) !== call.ticket) return;
  runningTicket = call.ticket;
  // An answer that is being sent in parts has the thread to itself.
  port.postMessage(call.isQueued && parts ? ({ isDeclined: true } satisfies Reply) : await replyTo(call));
}

let queue = Promise.resolve();
port.on('message', (call: Call) => void (queue = queue.then(() => handle(call))));
