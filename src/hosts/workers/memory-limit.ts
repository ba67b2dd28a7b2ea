import { counted, LoriError, raiseLimit, type Diagnostic } from '../../core/index.js';

export function memoryLimitError(megabytes: number | undefined): Diagnostic {
  const limit = megabytes === undefined ? "Node's heap" : `the limit of ${counted(megabytes, 'megabyte')}`;
  const hint = `Narrow the question, or ${raiseLimit('workerMegabytes')}.`;
  return { code: 'memory-limit', message: `The work needs more memory than ${limit}.`, hint };
}

const MILLISECONDS_BETWEEN_CHECKS = 10;

/** Tables lie outside the heap, whose limit V8 enforces. This check throws once a job's have grown as large. */
export function tableMemoryCheck(megabytes: number): () => void {
  let next = performance.now() + MILLISECONDS_BETWEEN_CHECKS;
  // Asking takes longer than most jobs, so those never do.
  let least = Infinity;
  return () => {
    if (performance.now() < next) return;
    const used = process.memoryUsage().arrayBuffers;
    [least, next] = [Math.min(least, used), performance.now() + MILLISECONDS_BETWEEN_CHECKS];
    if (used - least > megabytes * 2 ** 20) throw new LoriError([memoryLimitError(megabytes)]);
  };
}
