import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { fileURLToPath } from 'node:url';

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

export async function timed(work) {
  const start = performance.now();
  const result = await work();
  return { result, ms: performance.now() - start };
}

export const peakMegabytes = () => process.resourceUsage().maxRSS / 1024;

/** Run 0, 1, 2, … asks about these days, so that no answer can come from a cache. */
export const dayOf = (run) => 30 + ((run * 37) % 660);

export const digestOf = (lines) =>
  `${lines.length} ${createHash('sha1').update(lines.sort().join('\n')).digest('hex').slice(0, 8)}`;

/** The median time over different days. The first runs, on other days, only warm up. */
export async function sample(ask, { runs, warmUps }, linesOf) {
  for (let run = 0; run < warmUps; run++) await ask(dayOf(runs + run));
  const times = [];
  const digests = [];
  for (let run = 0; run < runs; run++) {
    const { result, ms } = await timed(() => ask(dayOf(run)));
    times.push(ms);
    if (linesOf) digests.push(digestOf(linesOf(result)));
  }
  return { ms: median(times), digests };
}

/** Calls an export of a module in contenders/, in a new process with Node's default settings. */
export function inProcess(module, name, ...args) {
  const url = new URL(`contenders/${module}.mjs`, import.meta.url);
  const code = `import * as m from '${url}'; console.log(JSON.stringify(await m.${name}(...${JSON.stringify(args)}))); process.exit();`;
  return JSON.parse(
    execFileSync(process.execPath, ['--input-type=module', '-e', code], {
      cwd: fileURLToPath(new URL('.', import.meta.url)),
      stdio: ['ignore', 'pipe', 'inherit'],
    }),
  );
}

/** Runs it several times, and keeps the run whose `ms` is the median. */
export const typical = (count, run) =>
  Array.from({ length: count }, run).sort((a, b) => a.ms - b.ms)[count >> 1];
