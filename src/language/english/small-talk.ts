import type { Attempt } from './attempt.js';
import type { PredicateEntry } from './lexicon.js';
import { meaningsIn } from './meanings.js';
import { tokensOf } from './tokens/tokens-at.js';
import { likelyPredicates } from './vocabulary/likely-predicates.js';

// What people say around a question: greetings, wishes, commands and thanks. The lists are closed.

const anyOf = (wordings: string): string => `(?:${wordings.trim().split(/,\s+/).join('|')})`;

const GREETINGS = anyOf(`
  hey(?: there)?, hi(?: there)?, hello, good (?:morning|afternoon), okay, alright, um+, hmm+, btw, by the way, sorry,
  please, pls, plz, kindly, thanks, out of (?:interest|curiosity), first (?:things first|thing|off|up|of all), to start(?: with)?,
  (?:a |just a )?quick (?:one|q|question|check), (?:one|a) (?:more|last|quick) (?:one|thing|question),
  (?:next|last|another|silly|dumb) question, last one, while (?:you|we)(?:'re| are) at it, sanity check,
  for (?:the|my|our|a) (?:[\\w']+ ){0,2}(?:report|memo|meeting|slides?|deck|board|presentation|records|audit|newsletter)(?= ?[,:])`);
/** These could begin a name, and so count only before a whole question. */
const INTERJECTIONS = anyOf(
  'ok, so, and, also, now, right, well, oh, great, cool, just, finally, lastly, actually',
);
const QUESTION = anyOf(
  `wh(?:at|ich|o|en|ere), how, did, do, does, is, are, was, were, has, have, can, could, i, let, show, give`,
);

const KNOWING = anyOf('know, see, get, have, check, understand, find out, work out, figure out, look at');
const WISHES = anyOf(`
  (?:i|we)(?:'d| would)? (?:just |also |really )?(?:like|love|want|wanna|need)(?: to ${KNOWING})?,
  (?:i'm|im|i am|i was|we're) (?:just |also )?(?:after|looking for|interested in|trying to ${KNOWING}),
  (?:i'm |im |i am |i was )?(?:just )?(?:curious|wondering)(?: about| to ${KNOWING})?, i wonder, need(?: to ${KNOWING})?(?= the| a| how),
  (?:can|could|may) (?:i|we)(?: please)? ${KNOWING}, (?:can|could|would|will) (?:you|u)(?: maybe| just| quickly)?,
  (?:do|would) (?:you|u|we) (?:happen to )?know, any idea, let(?:'s| us| me) ${KNOWING}, remind me,
  (?:run|pull|fetch|bring|send|find|get|give|show|tell|gimme) (?:me|us), gimme, (?:work|figure|find) out, (?:pull|bring|pop|call) up,
  provide, identify, calculate, compute, determine, tabulate, stratify, enumerate, retrieve, visuali[sz]e`);
/** These could name a field or the events, and so count only before an article or a question. */
const COMMANDS = anyOf(
  'state, flag, report, return, output, print, plot, chart, graph, present, produce, give, get, pull, fetch, check, confirm, verify, see, derive, extract, select, supply',
);
const OBJECT = anyOf('the, a, an, all, every, how, what, which, who, whether, if');

const PAUSE = String.raw`(?![\w'-])[\s,.:;!?–—-]*`;
const OPENING = new RegExp(
  `^(?:(?:${GREETINGS}|${WISHES})${PAUSE}|${INTERJECTIONS}${PAUSE}(?=(?:${QUESTION}|${GREETINGS}|${INTERJECTIONS}[ ,]+${QUESTION})\\b)|${COMMANDS} (?=${OBJECT} |rows |records ))+`,
  'i',
);
const CLOSINGS = anyOf(`
  please, pls, plz, thx, cheers, (?:many )?thanks(?: a lot| in advance| so much)?, thank you, asap, for me, (?<=,\\s)then, (?:would|will|could) you, by any chance,
  if (?:possible|you can|you don't mind), when you (?:can|get a (?:sec|chance|minute)), out of (?:interest|curiosity),
  (?:just )?(?:curious|wondering), (?:do you know|any idea), (?:what(?:'s| is) the (?:number|figure)),
  (?:it's|it is|this is|that's|i need it) for (?:an?|the|my|our) \\w+(?: \\w+)?`);
const CLOSING = new RegExp(String.raw`(?<![\s,.:;!?–—-])(?:[\s,.:;!?–—-]+${CLOSINGS})+[\s.!?]*$`, 'i');

/** The question alone. A phrase of the mapping, or a name in the data, keeps all its words. */
export function withoutSmallTalk(attempt: Attempt): Attempt {
  const text = attempt.text.replaceAll('’', "'").trimEnd();
  const start = text.length - text.trimStart().replace(OPENING, '').length;
  const end = CLOSING.exec(text)?.index ?? text.length;
  if (start >= end || (start === 0 && end === text.length)) return attempt;
  const isTalk = (position: number): boolean => {
    const offset = attempt.words[position]!.start;
    return offset < start || offset >= end;
  };
  const hasName = (predicate: PredicateEntry): boolean =>
    tokensOf(attempt, predicate)
      .flat()
      .some(
        (token) => token.isBareName && token.cost === 0 && (isTalk(token.start) || isTalk(token.end - 1)),
      );
  return likelyPredicates(attempt, 0).some(hasName) || meaningsIn(attempt, 'phrases').meanings.size > 0
    ? attempt
    : attempt.withText(attempt.text.slice(start, end));
}
