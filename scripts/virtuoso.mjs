// Runs Debian's virtuoso-opensource-7-bin on loopback, for the checks and the benchmark.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

/** `cap` is the most rows in one response. */
export async function startVirtuoso({ cap, buffers = 10_000 }) {
  const folder = mkdtempSync(join(tmpdir(), 'lori-virtuoso-'));
  const [sql, http] = (await freePorts(2)).map((port) => `127.0.0.1:${port}`);
  const sections = {
    Database: { DatabaseFile: 'v.db' },
    Parameters: {
      ServerPort: sql,
      DisableUnixSocket: 1,
      DirsAllowed: '.',
      CaseMode: 2,
      NumberOfBuffers: buffers,
    },
    HTTPServer: { ServerPort: http, ServerThreads: 8 },
    SPARQL: { ResultSetMaxRows: cap },
  };
  const lines = Object.entries(sections).flatMap(([name, keys]) => [
    `[${name}]`,
    ...Object.entries(keys).map((entry) => entry.join(' = ')),
  ]);
  writeFileSync(join(folder, 'virtuoso.ini'), `${lines.join('\n')}\n`);
  const child = spawn('virtuoso-t', ['+foreground', '+configfile', 'virtuoso.ini'], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  await new Promise((resolve, reject) => {
    let log = '';
    child.stderr.on('data', (text) => (log += text).includes('Server online at') && resolve());
    child.once('error', () => reject(new Error('Install virtuoso-opensource-7-bin.')));
    child.once('exit', () => reject(new Error(`Virtuoso stopped:\n${log}`)));
  });

  let graphs = 0;
  return {
    /** Puts Turtle in a new graph. Gives the `endpoint` of lori.yaml. */
    async load(turtle) {
      const [file, graph] = [`${++graphs}.ttl`, `urn:graph:${graphs}`];
      writeFileSync(join(folder, file), turtle);
      const command = `exec=DB.DBA.TTLP_MT(file_to_string_output('${file}'), '', '${graph}');`;
      const { stdout, stderr } = await promisify(execFile)('isql-vt', [sql, 'dba', 'dba', command]);
      // It exits with 0 even when it fails.
      if (/\*\*\* Error/.test(stdout + stderr)) throw new Error(stdout + stderr);
      return { url: `http://${http}/sparql`, graph };
    },
    async stop() {
      if (child.kill('SIGKILL')) await once(child, 'exit');
      rmSync(folder, { recursive: true });
    },
  };
}
