import { MONTH, SEASON, UNIT, WEEKDAY } from './vocabulary.js';

export type Rewrites = readonly (readonly [RegExp, string])[];

export const rewritten = (text: string, rewrites: Rewrites): string =>
  rewrites.reduce((result, [pattern, replacement]) => result.replace(pattern, replacement), text);

const HALVES = { decade: '5 year', year: '6 month', day: '12 hour', hour: '30 minute', minute: '30 second' };

/** "Half a year", "1.5 years", "two and a half years", "a year and a half". */
const FRACTIONS: Rewrites = Object.entries(HALVES).flatMap(([unit, half]) => [
  [new RegExp(`\\b(\\d+|a) (?:(?:\\. 5|and a half) ${unit}|${unit} and a half)\\b`), `$1 ${unit} ${half}`],
  [new RegExp(`\\b(?:half a|a half|(?<=last |past )half) ${unit}\\b`), half],
]);

/** From other ways of saying a thing to the one that the grammar reads. The order matters. */
export const REWRITES: Rewrites = [
  [/(\d) th\b/g, '$1th'],
  [/(\d) ' s\b/g, '$1 s'],
  [/' (\d\d)\b/g, "'$1"],
  [new RegExp(`^((?:[a-z]+ )?(?:${MONTH})) - (3[2-9]|[4-9]\\d)$`), "$1 '$2"],
  [/\b(?:cy|calendar year) (\d\d)\b/g, "'$1"],
  [/\b(?:cy|calendar year)\b/g, 'year'],
  [/\b(?:calendar|full year|whole year) (?=\d{4}\b)/g, 'year '],
  [/\bcalendar (?=week|month|quarter)/g, ''],
  [/\b(?:year )?(?:ad (\d{1,4})|(\d{1,4}) ad)\b/g, 'y$1$2'],
  [/\b(?:year )?(\d{1,4}) bc\b/g, 'bc$1'],
  [/(?<!(?:this|last|next|previous|past|\d|\ba) )\byear (?:of )?(\d{3,4})\b/g, 'y$1'],
  [/\b(?:a )?couple (?:of )?/g, '2 '],
  [new RegExp(`\\b(?:a )?few(?= ${UNIT})`, 'g'), 'uncounted'],
  ...FRACTIONS,
  [/(\d) d\b/g, '$1 day'],
  [/\b(\d\d?) century (?=ago)/, '$0100 year '],
  // This is "w/c", whose "c" has been taken for "circa".
  [/\bw \/ about\b/, 'week beginning'],
  [/\b(week|quarter) number\b/, '$1'],
  // "8:45a", "730pm", "at 1530 hours", "15h30".
  [new RegExp(`(\\d : \\d\\d) ([ap])\\b(?! ${UNIT})`, 'g'), '$1 $2m'],
  [/\b(\d\d?)(\d\d) (?=[ap]m\b)/g, '$1 : $2 '],
  [/\bat (\d\d)(\d\d) hour\b|\b(?:at )?(\d\d) h (\d\d)\b/g, 'at $1$3 : $2$4'],
  [/(\dth) (?:to |- to - |- )last(?= \w+ (?:of|in) )/, '$1 last'],
  [/\bday (?=before yesterday|after tomorrow)(?<!(?:the|a|\d) day )/, '1 day '],
  [/\bthe night before last\b/, '2 day ago night'],
  [/(\d) night s ago\b/, '$1 day ago night'],
  [new RegExp(`\\b(${WEEKDAY}) (last|next)$`), '$2 $1'],
  [new RegExp(`\\b(${SEASON}) month\\b`), '$1'],
  [new RegExp(`(?<=(?:\\d|\\ba) ${UNIT} )earlier than\\b`), 'before'],
  [new RegExp(`(?<=(?:\\d|\\ba) ${UNIT} )later than\\b`), 'after'],
  [/\bthe period (?:of )?(?=from|between|\d)/, ''],
  [/\btowards (?=(?:the )?(?:end|start|beginning|mid) )/, ''],
  [/\byear (?:- )?end(?= \d{4}$)/, 'end of'],
  [/^ever since\b/, 'since'],
  [/ forward$/, ' onwards'],
  [/\b(to|until|through) and including\b/, '$1'],
  [/\bsubsequent to\b/, 'after'],
  [/^(?:at )?(.+ [ap]m) or later on (.+)$/, '$2 since $1'],
  [/\b(?:a )?quarter (past|to) (?=\d\d?\b|noon)/, '15 minute $1 '],
  [/\bhalf past\b/, '30 past'],
  // "3Q19", "2020-W10".
  [/\b([1-4]) ([qh]) (?='?\d)/g, '$2 $1 '],
  [/\b([qh] [1-4]) (\d\d)$/, "$1 '$2"],
  [/\b(\d{4}) (?:- )?w (\d\d?)\b/g, '$1 week $2'],
  // Words that add nothing, and synonyms.
  [/\b(?:the )?(?:entire(?: of)?|all of|all day|all(?= (?:this|last) )) /g, ''],
  [/^(?:sometime|some time|back) (?=in|on|during|between|about|last|this|before|after)/, ''],
  [/\b(?:most )?recent(?= \d| uncounted)|\b(?:latest|trailing)(?= \d)/, 'last'],
  [/\bthis coming\b/g, 'coming'],
  [new RegExp(`\\bcoming (?!${WEEKDAY}|${MONTH})`, 'g'), 'next '],
  [new RegExp(`\\b(last|past|next) (?=${UNIT} (?:and )?\\d+ ${UNIT})`), '$1 1 '],
  [/^so far (?:in )?(?:this|the) (\w+)$|^this (\w+) so far$/, '$1$2 to date'],
  [/^(?:so far|until date)$/, 'to date'],
  [/\b(?:this|(?:the )?same) (?:time|day) last (week|month|year)\b/, '1 $1 ago'],
  [/\bpre (?:- )?/g, 'before '],
  [/\bpost (?:- |(?=\d{4}))/g, 'after '],
  [/\bas early as\b/g, 'since'],
  [/\bas late as\b/g, 'until'],
  [/(?<=[a-z]) - to - /g, ' to '],
  // "On the 17" is a day of the month.
  [/(?<=\b(?:on|for) )the (\d\d?)$|\bthe (\d\d?)(?= (?:from|between|at) \d)/, '$1$2th'],
  // A deadline at midnight is the end of its day.
  [/^(?:until|by|before) midnight (?:on |of )?(?!tonight|last night)/, 'until '],
  [new RegExp(`\\ba (?=${UNIT}\\b)`, 'g'), '1 '],
  [/\b(?:right now|(?:the )?(?:present|this) time)\b/g, 'now'],
  [/\b(?:this date|(?:the present|(?<=(?:to|until|and|-) )present)(?: day)?)\b/g, 'today'],
  [/\btonight\b/g, 'today night'],
  [/\bthis (morning|afternoon|evening)\b/g, 'today $1'],
  [/\bnext (morning|afternoon|evening|night)\b/g, 'tomorrow $1'],
  [/\blast (morning|afternoon|evening|night)\b/g, 'yesterday $1'],
  [/\blater (?=\w+ (?:morning|afternoon|evening|night)$)/, 'late '],
  [/\bearlier (?=\w+ (?:morning|afternoon|evening|night)$)/, 'early '],
  [
    new RegExp(
      `\\b(early|late) (?:on )?(yesterday|today|tomorrow|${WEEKDAY}) (?=morning|afternoon|evening|night)`,
    ),
    '$2 $1 ',
  ],
  [/\b(year|month|week) ' s (?=\d+th |last |q )/, '$1 '],
  [/^((?:\D+ )?\d{4}) (\d\d) (\d\d)$/, '$1 - $2 - $3'],
  [/\b(?:on|in|at) or after\b/g, 'since'],
  [/\b(?:on|in|at) or before\b/g, 'until'],
  [/\b(?:on|in|at) or about\b/g, 'about'],
  [/\b(1[3-9]|20) oh (\d)\b/g, '$010$2'],
  [/\bprior to\b/g, 'before'],
  [/\bprior\b/g, 'previous'],
  [/\bthis past\b/g, 'past'],
  [/\bup (?:to|until)\b/g, 'until'],
  [/\b(early|mid|late) - /g, '$1 '],
  // Some articles carry meaning: "in the last week" is not "last week", "the week before" is not "a week
  // before", and "the March before 2015" is not "in March before 2015".
  [
    new RegExp(
      `\\bthe (?=(?:\\dth |last )?(?:${WEEKDAY}|${MONTH}|${SEASON}|weekend) (?:before|after) )`,
      'g',
    ),
    'nearest ',
  ],
  [
    new RegExp(`(\\b(?:in|during|over|within|for) the last|\\bthe past) (${UNIT})\\b(?! of| in)`, 'g'),
    '$1 1 $2',
  ],
  [new RegExp(`\\b(?:the|for|for the) (\\d+ ${UNIT} (?:before|after|from))\\b`, 'g'), 'whole $1'],
  [new RegExp(`\\bthe (${UNIT} (?:before|after))\\b`, 'g'), 'whole 1 $1'],
  [/\b(of|in) the (week|month|quarter|year|decade|century)$/, '$1 this $2'],
  [/\b(?<=(?:by|before) (?:the )?)end of (?:the )?day$/, 'end of today'],
  [/\bthe /g, ''],
];
