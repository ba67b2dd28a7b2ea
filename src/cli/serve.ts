import { sourceOf } from '../language/diagnostic.js';
import { catalogueOf, isScript } from '../project/catalogue.js';
import { INLINE_SCRIPT, type Project } from '../project/project.js';
import { listen } from '../server/listen.js';
import { open, printOutcome, type Options } from './commands.js';
import { report } from './report.js';
import { oneLine, print } from './terminal.js';

export interface ServeOptions extends Options {
  readonly host: string;
  readonly port: number;
  readonly demo?: boolean;
}

const DEMO_ROWS = 5;

export async function serve(options: ServeOptions): Promise<void> {
  const project = await open(options);
  const { server, url } = await listen(project, options.host, options.port);
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => server.close());
  try {
    report('warning', (await project.data()).warnings);
    await print([`LORI is serving at ${url}\n`]);
    if (options.demo) await demonstrate(project, url);
  } catch (error) {
    server.close();
    throw error;
  }
}

async function demonstrate(project: Project, url: string): Promise<void> {
  const script = catalogueOf(project.definitions.engine)
    .predicates.flatMap(({ examples }) => examples)
    .find(isScript);
  if (script === undefined) return;
  await print([`\n${oneLine(script)}\n\n`]);
  await printOutcome(await project.run(sourceOf(INLINE_SCRIPT, script), { store: false }), {
    limit: DEMO_ROWS,
  });
  const body = oneLine(script.replace(/(?<![,>])\n(?!\s*->)/g, '; '));
  const quotedBody = /["$`\\!]/.test(body) ? `'${body.replaceAll("'", `'\\''`)}'` : `"${body}"`;
  await print([
    `\nTry it:\n  curl '${url}/v1/query?limit=${DEMO_ROWS}' -H 'Content-Type: text/plain' -d ${quotedBody}\n`,
  ]);
}
