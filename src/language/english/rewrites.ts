import type { Rewrites } from './time/rewrites.js';

// Other ways to say what the grammar reads.

const SHORTHAND: Rewrites = [
  [/(?<=\w )w (?=(?:an?|the|no|most|more|over|under|\w+est|[a-z]+ [a-z]+ (?:over|under)) )/, 'with '],
  [/^n (?:of )?(?=[a-z]{3})/, 'number of '],
  [/^r (?=there|the|we|any)/, 'are '],
  [/(?<=\bmany )diff\b/i, 'different'],
  [/,? (?:sorted )?desc$/i, ', descending'],
  [/,? (?:sorted )?asc$/i, ', ascending'],
];

/** Questions that are put as statements, or within another sentence. */
const INDIRECT: Rewrites = [
  [
    /^(?:whether(?: or not)?|if|is it (?:true|correct|right|the case) that) (?:there (was|were|is|are) )?/i,
    'was ',
  ],
  [/^there (was|were|is|are) (?:some |any |an? )/i, '$1 there any '],
  [/^(?:it )?(?:looks|seems) like (?=.+ how many$)/i, ''],
  [
    /^which (?=(?:is|was) the (?:m[ai][xn]imum|total|average|mean|median|sum|number)\b|(?:percent\w*|share|proportion) of)/i,
    'what ',
  ],
  [
    /^(?!wh|how )(.*(?:\b(?:most|least)|est)\b.+?)(?: ?[-–—,:;?])? (?:(?:in|at|for) )?which ([a-z]+(?: (?!wa?s\b)[a-z]+)??)(?: (?:was|is) (?:it|that))?(?=$|,)/i,
    'which $2 had $1',
  ],
  [/^cross-?tab(?:ulate|ulation)?(?: of)? (.+) (?:against|by|with|vs\.?|versus) /i, 'count by $1 and '],
  [/\b(?:looking|focusing) (?:just |only )?(?:at|on) (?=[^,]+,)/i, 'for '],
  [/\bleav(?:e|ing) ((?:[^\s,]+ ){1,3})(?:out|aside)(?: of it)?(?=,|$)/i, 'excluding $1'],
  [/\b(?:only counting|counting only)\b/i, 'for'],
  [/\bby (?:what|how much) (?:they|it) /i, 'by '],
  [/\bone single\b/i, 'a single'],
  [/(?<=, )(?:state|give|report|show|list|provide|find|tell me) (?=the |how )/i, ''],
  [/\b(?:leaves?|left) (?:the |their )?(.+?) (?:empty|blank)$/i, 'have missing $1'],
  [/\b(?:looks?|seems?|appears?)(?: to be)? (?=blank|empty|missing)/i, 'are '],
  [/^(?:the )?mode of (?:the )?/i, 'most common '],
  [/^(?:the )?cardinality of /i, 'number of different '],
];

const PLACES: Rewrites = [
  [/\b(?:in the southern hemisphere|south of the equator)\b/i, 'with latitude under 0'],
  [/\b(?:in the northern hemisphere|north of the equator)\b/i, 'with latitude over 0'],
  [/\b(?:(?:the )?f[au]rthest north|northernmost)\b/i, 'highest latitude'],
  [/\b(?:(?:the )?f[au]rthest south|southernmost)\b/i, 'lowest latitude'],
];

const WORDINGS: Rewrites = [
  [/^(.+?) ?[-–—,:;?] ?how many(?: (?:are|were) there| of them| in total)?$/i, 'how many $1'],
  [/^did (.+) (?:go up|increase|rise|grow) from (\d{4}) to (\d{4})$/i, 'was $1 higher in $3 than in $2'],
  [/^did (.+) (?:go down|decrease|fall|drop) from (\d{4}) to (\d{4})$/i, 'was $1 lower in $3 than in $2'],
  [/\bfrom the first to the last\b/i, 'between the first and the last'],
  [/\b(?:in one go|at once|in one sitting)$/i, 'in a record'],
  [
    /\bbetween (?:the )?first and (?:the )?(?:last|latest|most recent) (.+?)((?:,? in days)?)$/i,
    'between the first $1 and the last $1$2',
  ],
  [/\bbetween (?:the )?first (.+) and (?:the )?last(?: one)?$/i, 'between the first $1 and the last $1'],
  [/\bbetween (.+)'s first and (?:the )?last (.+)$/i, 'between the first $2 of $1 and the last $2 of $1'],
  [
    /\bbetween (.+)'s first (.+) and (?:its|their) last(?: one)?$/i,
    'between the first $2 of $1 and the last $2 of $1',
  ],
  [/\b((?:spray|treat|vaccinat|disput|chargeback|claim|complaint)\w*) against\b/i, '$1 for'],
  [/\btop-(?=\w)/i, 'top '],
  [/\b(?:heavi|long|bigg|busi|fast|hott|great)est first$/i, 'highest first'],
  [/\b(?:light|short|cheap|quiet|cold|few)est first$/i, 'lowest first'],
  [
    /\bhow many (days|hours|weeks) (?:before|ahead of) (?:the )?(\w+) (?:do|does|did|is|are|was|were) (?:people |we )?(.+)$/i,
    'how many $1 between $3 and $2',
  ],
  [
    /\bhow many (days|hours|weeks) after (?:the )?(\w+) (?:do|does|did|is|are|was|were) (?:people |we )?(.+)$/i,
    'how many $1 between $2 and $3',
  ],
  [/^when did (the (?:most recent|latest|last|\w+est) .+?) (?:start|begin)$/i, 'when was $1'],
  [/\bon a later date than(?! they| it)/i, 'after the day of'],
  [/\bin their (?<tens>[1-9])0s\b/i, 'aged between $<tens>0 and $<tens>9'],
  [/\b(\d+) year olds\b/i, 'those aged $1'],
  [/(?<=s) dates? from\b/i, ' are from'],
  [/\bcubic met(?:re|er)s\b/i, 'm3'],
  [/\bonly (?:ever )?([a-z]+(?: up| in)?) (once|twice)\b/i, '$1 exactly $2'],
  [/\b(?:at or after) (\d\d? ?[ap]m)\b/i, '$1 or later'],
  [/\bonly (?:ever )?([a-z]+) one\b/i, '$1 exactly one'],
  [/\b(?:up to but not including|until just before)(?= \d\d? ?[ap]m\b)/i, 'to'],
  [/^((?:which|what|top) .+?),? with (?:counts|totals)$/i, '$1'],
  [/^(?:the )?([a-z]+)s of (.+?),? with counts$/i, 'how many $2 by $1'],
  [/^(.+?) ?(?:[-–—,] count|[-–—,?.] *(?:just|only) (?:the|a) (?:count|number))$/i, 'how many $1'],
  [/^(?!wh)(.+?) ?[-–—,] when(?: was (?:it|that))?$/i, 'when was $1'],
  [/^(.*(?:\bmost |est ).+?),? (?:[-–—] |and )?how (?:much|big|long|large) was (?:it|that)$/i, '$1'],
  [
    /^what(?: was| is|'s) the (\w+est .+?),? and (?:(?:on|at|in|for) )?which (\w+)(?: was (?:it|that))?$/i,
    'which $2 had the single $1',
  ],
  [/^what(?: was| is|'s) (the \w+est .+?),? and when(?: was (?:it|that))?$/i, 'when was $1'],
  [
    /\bin the (week|month|year) (after|before) (?=the (?:first|last|\w+est)\b|[a-z]+-?\d)/i,
    'within 1 $1 $2 ',
  ],
  [/\b(?:on |in )?the same (day|week|month)(?: as| that)? (they|it)\b/i, 'in the same $1 as $2'],
  [/(?<=ed|paid) (?:on )?(?:the )?same day$/i, ' in the same day as they happened'],
  [/\b(ever|first) (?:top|pass|break|cross)(?= [$€£]?\d)/i, '$1 exceed'],
  [/\b(over|under) (\d\d)s\b/i, '$1-$2s'],
  [/\bbetween (\S+) and ([^\s,]+),? (?:in )?either direction\b/i, 'from $1 or $2 to $1 or $2'],
  [/\b(highest|lowest)-(?=[a-z])/i, '$1 '],
  [
    /^when did (?:the )?(?:first )?(?!.* (?:that|with) )([^\d"]+?) (?:start|begin)((?: in .+)?)$/i,
    'when was the first $1$2',
  ],
  [/\bdata points\b/i, 'records'],
  [/\b(its|their) (highest|lowest) point\b/i, '$1 $2'],
  [/(?<= )peaked$/i, 'was highest'],
  [/s['’] (share|percentage)\b/i, "s's $1"],
];

export const REWRITES: Rewrites = [...SHORTHAND, ...INDIRECT, ...PLACES, ...WORDINGS];
