import type { Project } from '../../project/index.js';
import { perform, summaryOf } from './jobs.js';
import { bodyOf } from './parts.js';
import type { Service } from './service.js';

/** Serves a program's own project in the program's thread, where its built-ins and domains live. */
export async function localService(project: Project): Promise<Service> {
  return {
    current: {
      ...(await summaryOf(project)),
      number: 1,
      async run(job, signal) {
        const parts = await perform(project, job, () => signal.aborted);
        return bodyOf(async () => (await parts.next()).value);
      },
    },
    problems: [],
    workload: { workers: 0, running: 0, waiting: 0 },
    close: () => project.close(),
  };
}
