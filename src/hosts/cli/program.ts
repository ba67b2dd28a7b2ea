import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { LoriError, VERSION } from '../../core/index.js';
import type * as Commands from './commands.js';
import { report } from './report.js';
import type { ServeOptions } from './serve.js';

const BAD_INPUT = 1;
const BAD_USAGE = 2;

const wholeNumberUpTo =
  (most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from 0 ${most === Infinity ? 'up' : `to ${most}`}.`);
  };

const format = (...others: string[]): Option =>
  new Option('--format <format>', 'how to print it').choices(['table', 'json', ...others]).default('table');
const withRowOptions = (command: Command): Command =>
  command
    .addOption(format('csv', 'trig', 'xlsx'))
    .option(
      '--limit <n>',
      'the most rows to print (default: 50 in a table, else all)',
      wholeNumberUpTo(Infinity),
    )
    // Before the script runs, so that it stores nothing.
    .hook('preAction', () => {
      if (command.opts().format === 'xlsx' && process.stdout.isTTY)
        command.error(
          'error: a workbook cannot be shown in a terminal. Add > answer.xlsx to write it to a file.',
        );
    });

const withData = (command: Command): Command =>
  command
    .option(
      '--data <path>',
      'a data file or folder, in place of a project; may be repeated',
      (path, earlier: string[] = []) => [...earlier, path],
    )
    .hook('preAction', () => {
      if (command.opts().data && program.getOptionValueSource('project') === 'cli')
        command.error('error: give either --data or --project');
    });

// Help and usage errors need none of the engine.
const commands = (): Promise<typeof Commands> => import('./commands.js');

const program = new Command('lori')
  .description('Answers vague questions about dated events in RDF.')
  .version(VERSION)
  .option('--project <dir>', "the project's folder", '.')
  .option('--lenient', 'read what can be read of broken data files')
  .configureHelp({ showGlobalOptions: true })
  .showHelpAfterError('Add --help to see the usage.')
  .exitOverride();

withRowOptions(withData(program.command('ask')))
  .description('ask a question in English')
  .argument('<question...>', 'the question')
  .option('--now <time>', 'what the question takes for now')
  .option('--previous <question>', 'the question that this one follows up')
  .option('--explain', 'show the expansion, the plan, and why each row matched')
  .addHelpText('after', '\nExample:\n  lori ask "who travelled to Tokyo most often in mid January 2015"')
  .action(async (words: string[], _, command: Command) =>
    (await commands()).ask(words.join(' '), command.optsWithGlobals()),
  );

withRowOptions(withData(program.command('query')))
  .description('run a script')
  .argument('[script]', 'the script, or - to read it from standard input')
  .option('--file <file>', 'read the script from a file')
  .option('--now <time>', 'what the script takes for NOW')
  .option('--explain', 'show the expansion, the plan, and why each row matched')
  .addHelpText(
    'after',
    `\nExample:\n  lori query "WHO_TRAVEL_TO(Tokyo), approx_at_instant('2015-01') -> StoreResult(Trips, most)"`,
  )
  .action(async (script: string | undefined, { file }: Commands.Options, command: Command) => {
    if ((script === undefined) === (file === undefined))
      command.error('error: give either a script or --file');
    await (await commands()).query(script, command.optsWithGlobals());
  });

program
  .command('watch')
  .description('print an answer, and then each change in it')
  .argument('<question...>', 'the question, or a script')
  .option('--now <time>', 'what the question takes for now')
  .addOption(format())
  .option(
    '--limit <n>',
    'the most rows of each kind to print in a table (default: 50)',
    wholeNumberUpTo(Infinity),
  )
  .action(async (words: string[], _, command: Command) =>
    (await import('./watch.js')).watch(words.join(' '), command.optsWithGlobals()),
  );

program
  .command('append')
  .description('add the rows or triples on standard input to a data file')
  .argument('<name>', 'the file within data/; it is made if need be')
  .option('--key <key>', 'a repeat with the same key adds nothing')
  .addOption(format())
  .addHelpText('after', '\nExample:\n  lori append reports.csv < today.csv')
  .action(async (name: string, _, command: Command) => {
    if (process.stdin.isTTY)
      command.error('error: give the rows on standard input, as in: lori append NAME < FILE');
    await (await commands()).appendTo(name, command.optsWithGlobals());
  });

program
  .command('init')
  .description('make a working project from the bundled examples')
  .argument('<dir>', 'its folder; nothing in it is overwritten')
  .action(async (folder: string, _, command: Command) => {
    if (folder === '') command.error('error: name a folder, or . for this one');
    await (await import('./init.js')).init(folder);
  });

withData(program.command('describe'))
  .description('show what the data holds, with questions to begin with')
  .argument('[name]', 'one table or predicate')
  .addOption(format())
  .action(async (name: string | undefined, _, command: Command) =>
    (await import('./describe.js')).describe(name, command.optsWithGlobals()),
  );

withData(program.command('draft'))
  .description('print a mapping proposed from the data')
  .addHelpText('after', '\nExample:\n  mkdir -p mappings && lori draft > mappings/draft.yaml')
  .action(async (_, command: Command) => (await commands()).draft(command.optsWithGlobals()));

program
  .command('check')
  .description('validate the project and run its examples')
  .action(async (_, command: Command) => (await commands()).check(command.optsWithGlobals()));

withData(program.command('predicates'))
  .description('list what can be asked')
  .addOption(format())
  .action(async (_, command: Command) => (await commands()).predicates(command.optsWithGlobals()));

program
  .command('export')
  .description('print the merged graph')
  .option('--inferred', 'with all that the rules draw from it')
  .addOption(new Option('--membership', "the project's fuzzy sets instead").conflicts('inferred'))
  .addOption(
    new Option('--format <format>', 'how to print it').choices(['ntriples', 'turtle']).default('ntriples'),
  )
  .action(async (_, command: Command) => (await commands()).exportGraph(command.optsWithGlobals()));

program
  .command('revoke <file>')
  .description('print revocations for the statements in a file')
  .action(async (file: string, _, command: Command) =>
    (await commands()).revoke(file, command.optsWithGlobals()),
  );

const results = program.command('results').description('list, show or delete stored results');
results
  .command('list', { isDefault: true })
  .description('list the stored results')
  .addOption(format())
  .action(async (_, command: Command) => (await commands()).listResults(command.optsWithGlobals()));
withRowOptions(results.command('show <name>'))
  .description('print a stored result')
  .action(async (name: string, _, command: Command) =>
    (await commands()).showStored(name, command.optsWithGlobals()),
  );
results
  .command('delete <name>')
  .description('delete a stored result')
  .action(async (name: string, _, command: Command) =>
    (await commands()).deleteResult(name, command.optsWithGlobals()),
  );

program
  .command('serve')
  .description('serve the workbench and the REST API')
  .addOption(
    new Option('--port <port>', 'the port; 0 picks a free one')
      .env('PORT')
      .default(3000)
      .argParser(wholeNumberUpTo(65_535)),
  )
  .option('--host <host>', 'the address; beyond loopback, set LORI_TOKEN', '127.0.0.1')
  .option('--demo', "also print the answer to the project's first example")
  .action(async (_, command: Command) =>
    (await import('./serve.js')).serve(command.optsWithGlobals<ServeOptions>()),
  );

withData(program.command('mcp'))
  .description('serve the Model Context Protocol on standard input and output')
  .action(async (_, command: Command) => (await import('./mcp.js')).mcp(command.optsWithGlobals()));

// A reader that has seen enough, such as `head`, is no error.
process.stderr.on('error', () => undefined);
process.stdout.on('error', ({ code, message }: NodeJS.ErrnoException) => {
  if (code !== 'EPIPE')
    report('error', [{ code: 'output', message: `Cannot write the output: ${message}.` }]);
  process.exit(code === 'EPIPE' ? process.exitCode : BAD_INPUT);
});

if (process.env.PORT === '') delete process.env.PORT;

program.parseAsync().catch((error: unknown) => {
  const bug = {
    code: 'internal',
    message: `LORI failed: ${String(error)}`,
    hint: 'This is a bug. Please report it with the command.',
  };
  if (!(error instanceof CommanderError))
    report('error', error instanceof LoriError ? error.diagnostics : [bug]);
  process.exitCode = error instanceof CommanderError ? error.exitCode && BAD_USAGE : BAD_INPUT;
});
