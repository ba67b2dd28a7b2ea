// Cuts the Turtle family into statements without parsing it, for files that the parser refuses as they stand.

const TOKENS = new RegExp(
  [
    String.raw`"""(?:[^"\\]+|\\[^]|"(?!""))*(?:"""|$)`,
    String.raw`'''(?:[^'\\]+|\\[^]|'(?!''))*(?:'''|$)`,
    String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`,
    String.raw`<<|<[^<>\n]*>|#.*|\\.|\{\||\|\}|[{}]|\.(?=[\s#]|$)`,
    String.raw`^[^\S\n]*(?:PREFIX|BASE)\s[^\n>]*>`,
  ]
    .join('|')
    .replaceAll('|$)', '|(?![^]))'),
  'gim',
);

export interface StatementText {
  readonly text: string;
  /** `graph` is what opens a TriG graph, and `last` what closes one or ends the file. */
  readonly ending: 'whole' | 'graph' | 'last';
}

/** The statements, which together are the whole text, with each IRI passed through `mendIri`. */
export async function* statementsOf(
  chunks: AsyncIterable<string>,
  mendIri: (iri: string) => string,
): AsyncGenerator<StatementText> {
  let unread = '';
  let statement = '';
  function* cut(isAtEnd: boolean): Generator<StatementText> {
    const lines = isAtEnd ? unread : unread.slice(0, unread.lastIndexOf('\n') + 1);
    let [done, end] = [0, lines.length];
    for (const { 0: token, index } of lines.matchAll(TOKENS)) {
      const isOpenString = /^("""|''')/.test(token) && index + token.length === lines.length;
      if (isOpenString && !isAtEnd) {
        end = index;
        break;
      }
      const isIri = token.startsWith('<') && token.endsWith('>') && !token.includes('\\u');
      statement +=
        lines.slice(done, index) +
        (isIri ? `<${mendIri(token.slice(1, -1))}>` : token.replace(/^\|\}$/, ' |}'));
      done = index + token.length;
      const ending =
        token === '{'
          ? 'graph'
          : token === '}'
            ? 'last'
            : token === '.' || /^\s*[pb]/i.test(token)
              ? 'whole'
              : undefined;
      if (!ending) continue;
      yield { text: statement, ending };
      statement = '';
    }
    statement += lines.slice(done, end);
    unread = unread.slice(end);
  }
  for await (const chunk of chunks) {
    unread += chunk;
    if (chunk.includes('\n')) yield* cut(false);
  }
  yield* cut(true);
  yield { text: statement, ending: 'last' };
}
