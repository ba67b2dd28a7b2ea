import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import oxigraph from 'oxigraph';

/**
 * Oxigraph behind the SPARQL protocol. `cap` cuts every answer short without a word, and `relabels`
 * numbers blank nodes afresh in each. `intercept` may answer in its place, and then returns true.
 */
export async function startOxigraph(options = {}) {
  const graphs = [];
  const requests = [];
  const server = createServer(async (request, response) => {
    const query = new URLSearchParams(await text(request)).get('query');
    const entry = { query, headers: request.headers, rows: 0 };
    requests.push(entry);
    if (await options.intercept?.(entry, response)) return;
    try {
      const answer = JSON.parse(
        graphs[Number(/\d+/.exec(request.url))].query(query, { results_format: 'json' }),
      );
      const rows = (answer.results.bindings = answer.results.bindings.slice(0, options.cap));
      entry.rows = rows.length;
      const labels = new Map();
      for (const term of options.relabels ? rows.flatMap(Object.values) : []) {
        if (term.type !== 'bnode') continue;
        if (!labels.has(term.value)) labels.set(term.value, `b${labels.size}`);
        term.value = labels.get(term.value);
      }
      response.setHeader('content-type', 'application/sparql-results+json').end(JSON.stringify(answer));
    } catch (error) {
      response.writeHead(400).end(`${error.message} in ${query}`);
    }
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');

  const add = (turtle) => graphs.at(-1).load(turtle, { format: 'text/turtle', lenient: true });
  return {
    options,
    requests,
    /** Adds to the data that was loaded last. */
    add,
    /** Puts Turtle in a new store. Gives the `endpoint` of lori.yaml. */
    async load(turtle) {
      graphs.push(new oxigraph.Store());
      add(turtle);
      return { url: `http://127.0.0.1:${server.address().port}/${graphs.length - 1}` };
    },
    async stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}
