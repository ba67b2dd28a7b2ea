import { setTimeout as sleep } from 'node:timers/promises';
import { counted, fail, raiseLimit } from '../../../core/index.js';
import { NoReply, send, type Reply } from '../../../data/index.js';
import { authorizationOf, withoutSecrets } from './authorization.js';
import { textOf } from './read-body.js';
import { readSolutions, type Page } from './read-solutions.js';
import { addressOf, type EndpointSettings } from './settings.js';
import { endsInTimeOut, exceptionIn, isTimeOut } from './time-outs.js';

export interface Deadline {
  readonly signal: AbortSignal;
  secondsLeft(): number;
}

const MOST_ATTEMPTS = 5;
const FIRST_PAUSE = 0.25;
const LONGEST_QUOTE = 300;
const LONGEST_BODY = 2 ** 28;
const GIVE_TIME = "Narrow the question, or raise the store's own time limit.";

/** Sends one query by the SPARQL protocol: https://www.w3.org/TR/sparql11-protocol/ */
export class Client {
  constructor(private readonly settings: EndpointSettings) {}

  async ask(query: string, attempting: Deadline): Promise<Page> {
    for (let attempt = 1; ; attempt++) {
      const response = await this.send(query, attempting.signal);
      const body = await this.bodyOf(response, attempting.signal);
      if (isTimeOut(response, body))
        this.fail('endpoint-timeout', `gave up at its own time limit (${response.status}).`, GIVE_TIME);
      // QLever says 429 for any query that it has cancelled.
      const isBusy = response.status === 503 || (response.status === 429 && !exceptionIn(body));
      if (!isBusy) return this.pageOf(response, body);
      const pause = retryAfter(response) ?? FIRST_PAUSE * 2 ** (attempt - 1);
      if (attempt === MOST_ATTEMPTS || pause >= attempting.secondsLeft()) {
        const problem = `is busy (${response.status}) after ${counted(attempt, 'attempt')}, and asks for ${counted(Math.ceil(pause), 'second')} more.`;
        this.fail('endpoint-busy', problem, `Try again later, or ${raiseLimit('seconds')}.`);
      }
      await sleep(pause * 1000, undefined, { signal: attempting.signal }).catch(() =>
        attempting.signal.throwIfAborted(),
      );
    }
  }

  fail(code: string, problem: string, hint: string): never {
    return fail(code, `The endpoint ${addressOf(this.settings)} ${problem}`, undefined, hint);
  }

  private async send(query: string, signal: AbortSignal): Promise<Reply> {
    const { url, userAgent } = this.settings;
    const authorization = authorizationOf(this.settings);
    const headers = { accept: 'application/sparql-results+json', ...(authorization && { authorization }) };
    try {
      // A form, because Virtuoso hangs on application/sparql-query.
      return await send(new URL(url), { form: new URLSearchParams({ query }), headers, userAgent, signal });
    } catch (error) {
      if (!(error instanceof NoReply)) throw error;
      const hint = error.hint ?? 'Check that the store runs, and endpoint.url in lori.yaml.';
      return this.fail('endpoint-unreachable', `cannot be reached: ${error.message}.`, hint);
    }
  }

  private async bodyOf({ body }: Reply, signal: AbortSignal): Promise<string> {
    const text = await textOf(body, LONGEST_BODY).catch(() => {
      signal.throwIfAborted();
      return this.fail(
        'endpoint-incomplete',
        'broke off in the middle of its answer.',
        "See the store's log.",
      );
    });
    return (
      text ??
      this.fail(
        'endpoint-incomplete',
        `has more to send than the ${counted(LONGEST_BODY, 'byte')} that LORI reads in one response.`,
        'Narrow the question.',
      )
    );
  }

  private pageOf({ status, headers }: Reply, body: string): Page {
    const isHtml = /^\s*<(?:!doctype html|html)/i.test(body) || /html/.test(headers['content-type'] ?? '');
    if (status === 401 || status === 403) {
      const name = this.settings.authorizationEnv;
      const hint = name ? `Check the value of ${name}.` : 'Set endpoint.authorizationEnv in lori.yaml.';
      const mayWantContact = status === 403 && !name && !this.settings.userAgent;
      const contact = mayWantContact ? ' A public endpoint may want your contact in userAgent.' : '';
      this.fail('endpoint-authorization', `refuses access (${status}).`, hint + contact);
    }
    if (status >= 300 && status < 400) {
      const target = this.quote(headers.location?.replace(/[?#].*/, '') ?? 'another place');
      this.fail(
        'endpoint-error',
        `redirects to ${target}.`,
        'LORI follows no redirect. Give the final URL in lori.yaml.',
      );
    }
    const gaveUp = (): never =>
      this.fail('endpoint-incomplete', 'gave up, and sent only part of the answer.', GIVE_TIME);
    // Virtuoso marks what it had found when its own time ran out.
    if (status === 206 || headers['x-sql-state']) gaveUp();
    const checkUrl = 'Check that endpoint.url in lori.yaml is where the store takes SPARQL queries.';
    if (status !== 200) {
      const words = isHtml ? '' : this.quote(exceptionIn(body) ?? body);
      this.fail(
        'endpoint-error',
        `answered ${status}${words ? `: ${words}` : '.'}`,
        status < 500 && status !== 429 ? checkUrl : "See the store's log.",
      );
    }
    try {
      return readSolutions(body, headers);
    } catch (error) {
      if (error instanceof SyntaxError && !isHtml && endsInTimeOut(body)) gaveUp();
      if (error instanceof SyntaxError && /^\s*(?:\{|$)/.test(body))
        this.fail(
          'endpoint-incomplete',
          'sent an answer that is cut short or damaged.',
          "See the store's log.",
        );
      return this.fail(
        'endpoint-error',
        `answered with ${isHtml ? 'a web page' : 'something else'}, and not with SPARQL results in JSON.`,
        checkUrl,
      );
    }
  }

  private quote(words: string): string {
    return withoutSecrets(words, this.settings)
      .trim()
      .split('\n\n')[0]!
      .replace(/\s+/g, ' ')
      .slice(0, LONGEST_QUOTE);
  }
}

/** In seconds. The header gives them, or a date. */
function retryAfter({ headers }: Reply): number | undefined {
  const value = headers['retry-after'] ?? '';
  const seconds = /^[\d.]+$/.test(value) ? Number(value) : (Date.parse(value) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(seconds, 0);
}
