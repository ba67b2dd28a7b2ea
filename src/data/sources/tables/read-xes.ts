import { counted, isNumeral } from '../../../core/index.js';
import { parseXml } from '../parse-xml.js';
import type { Reader } from '../sink.js';
import { SyntaxFault } from '../syntax-fault.js';
import { Records, Typed } from './records.js';

const ATTRIBUTES = new Set(['string', 'date', 'int', 'float', 'boolean', 'id', 'list', 'container']);

interface Attribute {
  /** Its key, after those of the attributes around it. */
  readonly name: string;
  readonly value: string | Typed | undefined;
  readonly line: number;
}

/** An event log of IEEE 1849. Each event is a row, with its own attributes and those of its trace. */
export const readXes: Reader = async (input, sink) => {
  const records = new Records(sink);
  const path: string[] = [];
  const keys: string[] = [];
  // A trace's attributes may come after its events.
  let [ofTrace, events]: [Attribute[], Attribute[][]] = [[], []];
  let emptyTraces = 0;

  function addEvents(): void {
    for (const own of events) {
      const row = records.rowCount++;
      for (const { name, value, line } of [...ofTrace, ...own])
        records.set(records.keyIn(records.root, name), row, value, line);
    }
    [ofTrace, events] = [[], []];
  }

  await parseXml(
    input.text(),
    sink,
    {
      open(tag, { key = '', value }, line) {
        if (path.push(tag) === 1 && tag !== 'log')
          throw new SyntaxFault(
            `An XES log begins with <log>, and not <${tag}>.`,
            'Is this the right kind of file?',
            line,
          );
        if (tag === 'event') events.push([]);
        if (!ATTRIBUTES.has(tag)) return;
        const isNumber = (tag === 'int' || tag === 'float') && isNumeral(value ?? '');
        keys.push(key);
        const attribute = { name: keys.join('.'), value: isNumber ? new Typed(value!) : value, line };
        if (path.includes('event')) events.at(-1)!.push(attribute);
        else if (path.includes('trace')) ofTrace.push({ ...attribute, name: `case:${attribute.name}` });
      },
      close(tag) {
        path.pop();
        if (ATTRIBUTES.has(tag)) keys.pop();
        if (tag === 'trace' && events.length === 0) emptyTraces++;
        if (path.length === 1) addEvents();
      },
    },
    true,
  ).catch((error: unknown) => {
    // What was read before the fault is kept, if the project is lenient.
    if (error instanceof SyntaxFault && sink.isLenient) records.finish();
    throw error;
  });
  if (emptyTraces > 0) {
    const message = `Passed over ${counted(emptyTraces, 'trace')} without events.`;
    sink.warnings.add({ code: 'odd-rows', message, file: sink.file, hint: 'Only events are rows.' });
  }
  records.finish();
};
