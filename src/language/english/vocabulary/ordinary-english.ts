// What LORI knows of English before any mapping tells it more. Each list is words with spaces between.

export const listed = (words: string): string[] => words.trim().split(/\s+/);

/** A word, and the words of numeric fields that it may mean, the likeliest first. */
export const QUANTITY_SENSES: Readonly<Record<string, string>> = {
  'revenue sale turnover earn earning income gross':
    'revenue sales turnover total gross income amount value fare fee',
  lend: 'principal',
  yield: 'milk output production',
  headcount: 'guest attendee staff employee',
  'ridership patronage footfall attendance crowd audience': 'attendance passenger rider visitor boarding',
  'funding funds': 'funding awarded pledged amount',
  'output production produce generate': 'output production generation energy',
  size: 'size amount principal value',
  'spend spending pay cost charge bill': 'cost spend charge total amount value fare price fee budget',
  'money dollar value worth amount': 'amount value total cost revenue sales price fee',
  'unit item sell piece': 'quantity unit',
  'take last time length keep wait turnaround': 'duration',
  'runtime stay': 'duration running',
  'mile kilometre kilometer km': 'distance',
  distance: 'distance',
  volume: 'volume',
  'person inhabitant resident': 'population employee',
  'animal bird individual head': 'individual head animal',
  'sheep cattle cow pig lamb goat livestock': 'head animal',
  'old age': 'age',
  'share trade': 'volume',
  'weight mass tonnage': 'weight mass',
  'consumption usage': 'usage consumption',
};

/** Units, and what may follow the name of a field that is in one: "parts cost", "wing length". */
export const UNIT_SENSES: Readonly<Record<string, string>> = {
  '$ € £': 'cost spend price charge fee money',
  'mm cm m km inch ft mi': 'length depth height width distance',
  'g kg t lb ton': 'weight mass',
  'ml l hl m3 kwh mwh gallon barrel': 'volume consumption usage use',
  'kw mw': 'power',
  '°c': 'temperature',
};

export interface Scale {
  readonly high: string;
  readonly low?: string;
  /** What it measures, the likeliest first. Words joined by `|` are as likely as each other. */
  readonly fields: string;
}

/** Adjectives, with what they measure. */
export const SCALES: readonly Scale[] = [
  {
    high: 'expensive costly pricey pricy dear',
    low: 'cheap inexpensive',
    fields: 'cost|budget|charge total amount fare price fee value',
  },
  { high: 'valuable lucrative', fields: 'value|revenue total amount price cost' },
  { high: 'long lengthy', low: 'short brief', fields: 'duration|distance length runtime time' },
  { high: 'far', low: 'near', fields: 'distance mile km' },
  { high: 'heavy', low: 'light', fields: 'weight mass' },
  { high: 'fast quick', low: 'slow', fields: 'speed velocity' },
  { high: 'slow', low: 'fast quick', fields: 'duration' },
  { high: 'hot warm', low: 'cold cool chilly', fields: 'temperature' },
  { high: 'wet rainy', low: 'dry', fields: 'precipitation rainfall rain moisture' },
  { high: 'snowy', fields: 'snowfall snow' },
  { high: 'windy', low: 'calm', fields: 'wind' },
  { high: 'humid', fields: 'humidity' },
  { high: 'old', low: 'young', fields: 'age' },
  { high: 'tall', fields: 'height' },
  { high: 'steep', fields: 'slope gradient' },
  { high: 'wide', low: 'narrow', fields: 'width' },
  { high: 'loud noisy', fields: 'noise decibel' },
  { high: 'deep', low: 'shallow', fields: 'depth draft draught snow' },
  { high: 'strong powerful', low: 'weak', fields: 'magnitude horsepower power strength intensity abv' },
  { high: 'deadly', fields: 'death fatality killed' },
  { high: 'profitable', fields: 'profit' },
  { high: 'efficient economical', fields: 'mpg gallon efficiency' },
  { high: 'late', low: 'early', fields: 'delay' },
  { high: 'good', low: 'bad', fields: 'rating|score' },
  { high: 'bad', fields: 'delay damage death' },
  {
    high: 'large big',
    low: 'small',
    fields: 'size magnitude total amount principal value gross revenue sales head quantity count area',
  },
];

/** What it is better to have little of. */
export const HARMS = `
  cost delay wait duration time late error fault defect fail loss lost waste damage death mortality mort injury complaint contamination
  pollution emission cancel reject return refund accident incident risk downtime churn absence penalty fine
  pm2 pm10 no2 ozone outage breakdown crash collision crime disaster violation no miss overdue`;

/** Quantities that make no sense as a total. Alone, such a field means its average. */
export const INTENSIVE = `
  temperature humidity speed velocity pressure rate ratio percent price rating score age magnitude depth
  height latitude longitude average median maximum minimum index density level altitude elevation
  visibility wind open close high low horsepower acceleration mpg gallon satisfaction grade bmi gap
  concentration expectancy expect fertility limit discount per displacement cylinder csat duration
  ph ppm ppb mg ug ntu cfu turbidity salinity conductivity coverage occupancy latency efficiency capacity gpa mark`;

/** Fields that count things, so that "how many sheep" is their total. */
export const TALLIES = 'head quantity count number unit';

/** Events that are sums of money, so that their total is no count. */
export const PAYMENTS = 'gift donation contribution payment expense sale grant refund';

export const MONEY =
  'principal cost price amount total fare fee revenue sales budget gross charge salary income value tip';

/** Last words that say something of another thing: a customer's age is no customer. */
export const ATTRIBUTES = `
  type kind category class method mode status level segment group size gender sex city state country
  region age rating score date time tier disposition reason channel limit`;

/** Numbers that only tell things apart. */
export const IDENTIFIERS = 'id ref reference code zip zipcode postcode sku key tag';

export const PEOPLE = `
  customer client patient person user member employee agent driver author director artist owner player
  doctor physician seller buyer rep borrower patron inspector adjuster assignee contractor officer nurse teacher
  candidate visitor subscriber resident consignor auctioneer recruiter instructor student manager engineer analyst donor guest tenant applicant caller reviewer volunteer operator name`;

/** These end as "grower" and "inspector" do. */
export const NOT_PEOPLE = `
  number order quarter color colour tier gender weather water river filter counter register meter sector factor
  indicator cluster server container folder header chapter paper semester center trailer trigger browser sensor
  motor floor door monitor error behavior flavor beer offer transfer answer identifier parameter layer power
  temper list checklist playlist assist`;

export const PLACES =
  'location place city site venue station airport address neighbourhood region state country';

/** The dates up to which a duration is counted. */
export const ENDINGS = `
  end finish stop close discharge exit checkout dropoff arrive return resolve complete terminate repair`;

export const ROLES = {
  from: {
    fields: 'origin source from sender pickup departure start entry',
    verbs: 'depart leave originate outbound start begin pickup send enter entry',
  },
  to: {
    fields: 'destination target to receiver recipient dropoff arrival end return exit',
    verbs: 'receive arrive land inbound end finish dropoff exit',
  },
  home: { fields: 'home', verbs: 'host' },
  away: { fields: 'away', verbs: 'visit' },
} as const;

/** Verbs of giving, and their opposites, whose subject is the one that is given to. */
export const OPPOSITES: Readonly<Record<string, string>> = {
  'send ship deliver give move transfer export supply': 'receive get import',
  sell: 'buy',
  lend: 'borrow',
};
