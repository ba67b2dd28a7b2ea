import { setOf, speltWords, type Words } from './words.js';

// Names are often written as one word: startdate, birdstrikes.

const GLUED = [
  /^(adj|avg|max|min|total)(close|open|price|temp|speed|rate|count|value|cost)$/,
  /^([a-z]{3,}?|in|to)(datetime|timestamp|date|data|time|hour|year|name|type|code|id)$/,
  /^([a-z]{2,})(start|begin|end)$/,
  /^(date|time|year)(?:of)?([a-z]{4,}|in|out|to|end)$/,
  /^(live|dead|net|gross|body|birth)(weight)$/,
  /^(valid|effective)(from|to|until)$/,
  /^([a-z]{3,}ed)(at|on|by)$/,
  /^([a-z]{4,})((?:strike|trip|ride|visit|booking|ticket|sighting|rental|report|incident|duration)s?)$/,
];

const WHOLE =
  setOf(`update candidate mandate validate timestamp timezone timespan timeline timeout timesheet timesheets timecard timetable timeslot datetime lifetime
  overtime runtime downtime uptime daytime surname nickname username filename prototype genotype phenotype barcode
  postcode valid invalid liquid fluid hybrid covid solid rapid humid lipid unpaid prepaid android steroid asteroid
  thyroid opioid weekend legend trend spend friend dividend attend blend extend restart metadata override overrides`);

function unglued(word: string): string[] {
  const match = WHOLE.has(word) ? undefined : GLUED.map((pattern) => pattern.exec(word)).find(Boolean);
  return match ? [...unglued(match[1]!), match[2]!] : [word];
}

/** The words in the name of a table or a column. */
export const columnWords = (name: string): Words =>
  speltWords(
    name
      .replace(/(?<=\w)['’]s\b/gi, '')
      .replace(/(?<=\w)\s*#$/, ' number')
      .replace(/(?<=\w)[\s_]*\(?\by(?:es)?[/_]no?\)?$/i, '')
      .replace(/(?<=price|cost|rate|fee|charge)\s*\/\s*(?=[a-z])/i, ' per ')
      .replace(/^PU(?=[_ ]\w|[A-Z][a-z])/, 'pickup ')
      .replace(/^DO(?=[_ ]\w|[A-Z][a-z])/, 'dropoff '),
  ).flatMap(unglued);
