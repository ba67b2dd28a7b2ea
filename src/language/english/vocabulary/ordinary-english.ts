// What LORI knows of English before any mapping tells it more. Each list is words with spaces between.

export const listed = (words: string): string[] => words.trim().split(/\s+/);

/** A word, and the words of numeric fields that it may mean, the likeliest first. */
export const QUANTITY_SENSES: Readonly<Record<string, string>> = {
  'revenue sale turnover earn earning income gross':
    'revenue sales gross turnover income total amount value fare fee',
  lend: 'principal',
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
  'person inhabitant resident': 'population',
  'animal bird individual': 'individual head',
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
  'l m3 kwh mwh gallon': 'volume consumption usage use',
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
    high: 'expensive costly pricey',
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
  { high: 'strong powerful', low: 'weak', fields: 'magnitude horsepower power strength intensity' },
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
  cost delay wait duration time late error fault defect fail loss lost waste damage death injury complaint contamination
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
    fields: 'origin source from sender pickup departure start',
    verbs: 'depart leave originate outbound start begin pickup send',
  },
  to: {
    fields: 'destination target to receiver recipient dropoff arrival end return',
    verbs: 'receive arrive land inbound end finish dropoff',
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

/** What any event may be called. */
export const EVENT_NOUNS =
  'event record row entry observation occurrence instance incident case reading measurement datum datapoint activity';

/** Kinds of event. Where a mapping calls its events none of these, any of them may be meant. */
export const EVENT_KINDS = `
  match game fixture race trip ride journey flight order purchase sale transaction payment invoice booking
  reservation visit admission appointment stay ticket request complaint call claim inspection violation loan
  rental accident crash collision crime arrest offence fire earthquake quake storm disaster strike attack death
  birth shipment delivery session login review post message donation contribution application test sample
  movie film book song car sighting outage failure breakdown repair trade play view click download upload scan swipe search
  shift lesson exam attempt meal dose vaccination prescription procedure operation scan referral tweet email
  alert alarm error fault breach leak spill run build deployment release commit job task load lift catch harvest
  launch landing departure arrival crossing voyage tour performance concert show meeting interview survey audit
  check deposit withdrawal transfer refund bid bet lease signup registration enrolment subscription checkin stop
  train bus service filing deal notification citation fine warning callout dispatch pickup collection batch workout treatment spray rescue seizure race lap episode broadcast listing
  project campaign outbreak defect stockout shortage stoppage disruption eruption flood tornado hurricane wildfire explosion expedition
  climb mission calving lambing birth capture wedding marriage burial eviction foreclosure bankruptcy recall
  shooting killing execution protest election consultation encounter surgery transplant assessment
  enquiry inquiry query chat install deploy passage toll refuelling milking weighing`;

/** Kinds of event that pick out no part of a table, so that any events may be called by them. */
export const LOOSE_KINDS =
  'job visit appointment session request transaction report task booking trip load line';

/** Verbs that only say that an event of this kind took place. */
export const EVENT_VERBS: Readonly<Record<string, string>> = {
  'order purchase sale transaction': 'place buy sell purchase order ship',
  'catch landing': 'catch land',
  harvest: 'grow',
  review: 'leave write post',
  'case docket lawsuit': 'sue hear bring',
  'movement transfer': 'move send go',
  'concert performance': 'play perform book',
  'flight trip ride journey': 'fly travel ride go operate run complete serve',
  'match game fixture': 'play meet face',
  'movie film book album episode': 'release come out open premiere publish',
  'ticket request complaint claim report': 'open raise submit file create handle lodge receive assign come',
  'gift donation contribution': 'give donate raise support contribute',
  'booking reservation': 'book reserve stay',
  'admission visit stay': 'admit treat hospitalize hospitalise stay diagnose',
  'loan checkout': 'borrow lend check out',
  expense: 'claim spend',
  'invoice bill': 'raise issue send',
  call: 'call visit dock',
  citation: 'write issue ticket cite',
  'prescription post': 'write',
  inspection: 'conduct perform carry out',
  'earthquake storm strike': 'strike hit',
  'car vehicle': 'build produce manufacture come',
  death: 'kill',
  'rental hire': 'rent hire take',
  'collection pickup': 'collect pickup lift',
  'expedition climb': 'climb attempt lead',
  'sighting observation capture': 'see spot catch observe',
  'launch mission': 'fly lift',
  'explosion test': 'detonate conduct',
  'project campaign': 'launch',
};

/** Verbs for doing a piece of work, which say nothing of how it went. */
export const ACTIVITIES = `
  start begin kick run play write choose pick dig recover cut fell harvest spread apply print brew bake cook
  land fly drive ride sail visit attend teach examine inspect test sample weigh scan target move operate
  haul carry pour plant spray lay stage perform show broadcast read watch take fire raise dispatch trigger analyse analyze
  park grow sow prescribe install measure manufacture assemble load publish stream create respond sue
  arrive enter travel dock stay sit sat bear help assist support fuel refuel fill burn throw plough ring tag milk screen
  process manage host organise organize train coach mow service clear sweep mine drill survey`;

/** Verbs for handing something over. In the passive, they may say how it went. */
export const TRANSFERS =
  'buy sell send deliver lend borrow give serve supply ship purchase rent issue dispense claim award hire put open order book clean pack check';

/** Things that events are about, by kind. The words before the bar fit any thing of that kind. */
export const THINGS: readonly string[] = [
  `animal livestock creature | bird fish cow cattle calf heifer steer sheep ewe lamb pig sow piglet goat horse hen
  chicken dog cat pet bee salmon deer`,
  'vehicle | car van truck lorry bus bike bicycle scooter ship boat vessel plane aircraft train tractor plough taxi cab',
  'device machine equipment | phone handset laptop computer appliance light lamp meter sensor turbine printer server',
  'item thing stuff goods object | product article parcel package bag box book artwork',
  'material | water food fuel milk grain timber wood waste rubbish energy electricity gas oil',
  'building premises | home house flat property farm store shop school hospital restaurant',
];

/** What a number or a code tells apart, by a word of its heading. */
export const IDENTIFIED: Readonly<Record<string, string>> = {
  'ring band': 'bird individual',
  'tag microchip chip': 'animal pig cow sheep ewe goat calf sow pet individual',
  dam: 'cow ewe sow mother',
  'registration reg plate vin': 'vehicle car van truck lorry aircraft plane tail',
  tail: 'aircraft plane',
  'serial imei': 'device phone appliance machine unit',
  'imo mmsi': 'ship vessel boat',
  cph: 'holding farm premises',
  accession: 'object item artwork work',
  'isbn barcode sku': 'book product item',
};

/** What a table with such a field is about, so that the word adds nothing. */
export const TOPICS: Readonly<Record<string, string>> = {
  volume: 'index stock market trade',
  'temperature precipitation rainfall': 'weather',
  'fee fare fine due toll': 'charge run up pay',
};
