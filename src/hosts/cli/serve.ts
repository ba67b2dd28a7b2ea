import { sourceOf } from '../../core/index.js';
import { isScript } from '../../language/index.js';
import { catalogueOf, INLINE_QUESTION, INLINE_SCRIPT, type Project } from '../../project/index.js';
import { listen } from '../server/listen.js';
import { FolderService } from '../workers/folder-service.js';
import { open, printOutcome, type Options } from './commands.js';
import { showProgress } from './progress.js';
import { report } from './report.js';
import { oneLine, print } from './terminal.js';

export interface ServeOptions extends Options {
  readonly host: string;
  readonly port: number;
  readonly demo?: boolean;
}

const DEMO_ROWS = 5;

export async function serve(options: ServeOptions): Promise<void> {
  const { host, port, lenient } = options;
  const server = await listen(
    (onReload) => FolderService.open(options.project, { lenient, onProgress: showProgress, onReload }),
    { host, port, env: process.env },
  );
  const { url, service } = server;
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void server.close());
  try {
    report('warning', service.current.warnings);
    await print([`LORI is serving at ${url}\n`]);
    if (options.demo) await demonstrate(await open(options), url);
  } catch (error) {
    await server.close();
    throw error;
  }
}

async function demonstrate(project: Project, url: string): Promise<void> {
  const [example] = catalogueOf(project.definitions.engine).predicates.flatMap(({ examples }) => examples);
  if (example === undefined) return;
  await print([`\n${oneLine(example)}\n\n`]);
  const [file, path] = isScript(example) ? [INLINE_SCRIPT, 'query'] : [INLINE_QUESTION, 'ask'];
  await printOutcome(await project.runExample(sourceOf(file, example)), { limit: DEMO_ROWS });
  const body = oneLine(example.replace(/(?<![,>])\n(?!\s*->)/g, '; '));
  const quotedBody = /["$`\\!]/.test(body) ? `'${body.replaceAll("'", `'\\''`)}'` : `"${body}"`;
  const route = `${url}/v1/${path}?limit=${DEMO_ROWS}`;
  await print([`\nTry it:\n  curl '${route}' -H 'Content-Type: text/plain' -d ${quotedBody}\n`]);
}
