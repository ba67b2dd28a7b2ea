import { execFileSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { median, timed } from '../measure.mjs';
import { atMost, table, time } from '../report.mjs';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const SCRIPT = "AIRPORT_HAD_STRIKE('Canada goose'), approx_at_instant('1998') -> Let(Geese, large)";

export async function startup({ scratch }) {
  const cwd = join(scratch, 'examples');
  for (const folder of ['data', 'mappings', 'membership'])
    cpSync(join(ROOT, folder), join(cwd, folder), { recursive: true });
  // NODE_EXTRA_CA_CERTS and the like slow a bare process too, which flatters the ratio.
  const rows = [];
  for (const [name, env] of [
    ["this machine's environment", process.env],
    ['an empty environment', {}],
  ]) {
    const run = async (...args) => (await timed(() => execFileSync(process.execPath, args, { cwd, env }))).ms;
    const query = () => run(join(ROOT, 'dist/cli/main.js'), 'query', SCRIPT);
    rmSync(join(cwd, '.lori'), { recursive: true, force: true });
    const first = await query();
    const [bare, warm] = [[], []];
    for (let round = 0; round < 21; round++) {
      bare.push(await run('-e', '0'));
      warm.push(await query());
    }
    rows.push([`In ${name}`, ...[median(bare), median(warm), first].map(time)]);
    atMost(`\`lori query\` ÷ \`node -e 0\`, in ${name}`, median(warm) / median(bare), 6);
  }
  table(
    'The whole process, on the bundled examples',
    ['', '`node -e 0`', '`lori query`', 'Without a snapshot'],
    rows,
  );
}
