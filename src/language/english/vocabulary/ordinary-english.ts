// What LORI knows of English before any mapping tells it more. Each list is words with spaces between.

export const listed = (words: string): string[] => words.trim().split(/\s+/);

/** The first of each group stands for the rest: short forms, irregular verbs, and nouns made from verbs. */
export const WORD_FORMS = `
  average avg mean, maximum max, minimum min, quantity qty, amount amt, number num nr, count cnt,
  temperature temp, percent pct percentage, precipitation precip prcp, population pop, volume vol,
  distance dist, duration dur, destination dest, origin orig, department dept, customer cust,
  product prod, latitude lat, longitude lon lng, magnitude mag, horsepower hp, weight wt weigh,
  length len, adjust adj, account acct, transaction txn, employee emp, location loc, year yr,
  absence absent, appointment appt, value valuation, lactation lact, estimate est, child kid, identifier id, date dt, timestamp ts, hour hr hrs, minute mins, organisation organization org, colour color,
  neighbourhood neighborhood, centre center, licence license, information info,
  depart departure dep, arrive arr, admit admission, deliver delivery, die death dead died dying,
  rent rental, pay payment paid payout, volcano volcanic, injure injury hurt, resolve resolution, close closure, deny denial, succeed success successful,
  euthanise euthanize euthanasia, 
  cancel cancellation cancelled canceled, approve approval, receive receipt, fail failure,
  apply application, submit submission, register registration, subscribe subscription,
  complain complaint, diagnose diagnosis, fatal fatality, severe severity, unemployed unemployment,
  withdraw withdrew withdrawn withdrawal, refuse refusal, renew renewal, remove removal, refer referral,
  dismiss dismissal, expire expiry, ton tonnage, mile mileage, dig dug, choose chose chosen, sell sold, buy bought, send sent, go went gone, fly flew flown, ride rode ridden, win won winner,
  lose lost, strike struck, spend spent, take took taken, make made, give gave given, get got,
  see saw seen, leave left, begin began begun, come came, fall fell fallen, drive drove driven,
  write wrote written, run ran, lend lent, hold held, keep kept, meet met, catch caught, bring brought,
  build built, find found, steal stole stolen, teach taught, draw drew drawn, eat ate eaten,
  bite bit bitten, break broke broken, grow grew grown, know knew known, bear born birth, shoot shot,
  rain rainy, snow snowy, fog foggy, sun sunny, wind windy, cloud cloudy, drizzle drizzly, ice icy`;

/** Words that may stand for one another in the name of a field, of an event or of a value. `_` joins those of one name. */
export const SYNONYMS = `
  type kind category class method mode sort, number count, gender sex, race ethnicity, country nation,
  city town, customer client buyer shopper, vendor supplier seller, employee worker staff,
  airline carrier, doctor physician, agent assignee technician, member patron borrower, store shop branch,
  product item, team club, division league, name title, reason cause, result outcome, rating score,
  score goal point, rain rainfall precipitation, snow snowfall, person people, injury casualty injured,
  death fatality killed, female woman f, male man m, cost price, neighbourhood district area,
  order purchase sale transaction, trip ride journey, accident crash collision, match game fixture,
  earthquake quake, movie film, ticket request, admission stay hospitalisation hospitalization,
  shipment parcel package consignment delivery, appointment visit consultation, invoice bill,
  job task, student pupil learner, course module, call contact, session visit, outage interruption, post tweet,
  run build execution, project permit, vessel ship boat, property house home dwelling, vehicle truck lorry van, aircraft plane, device machine,
  track song, company firm business employer, school college, teacher tutor instructor, drug medicine medication,
  farm holding, animal pet, room suite, site plant facility, supplier manufacturer, driver courier,
  citation ticket, delivery load, expense claim, application request, car vehicle, loan checkout, gift donation contribution, booking reservation stay, dropoff destination, start begin, end finish, arrive deliver, close resolve,
  establishment restaurant business premises place outlet, industry sector, card cardholder member patron borrower,
  breakdown failure fault stoppage outage, csat satisfaction, arrive receive, cattle cow bovine, horse equine,
  dog canine, cat feline, sheep ovine, pig porcine swine, goat caprine, bird poultry avian,
  prescription rx script, incident callout, visit workout checkin, generation output production, illness sickness sick, student kid child,
  flu influenza, team side, symbol ticker, hotel property, vaccination immunisation immunization jab shot dose,
  location place city site, american usa us america united_states, british uk britain united_kingdom, french france, german germany,
  spanish spain, dutch netherlands, swedish sweden, swiss switzerland, irish ireland, mexican mexico`;

/** A word, and the words of numeric fields that it may mean, the likeliest first. */
export const QUANTITY_SENSES: Readonly<Record<string, string>> = {
  'revenue sale turnover earn earning income gross': 'revenue sales gross turnover income total amount value',
  'spend spending pay cost charge bill': 'cost spend charge total amount value fare price budget',
  'money dollar value worth amount': 'amount value total cost revenue sales price',
  'unit item sell piece': 'quantity unit',
  'take last time length keep wait': 'duration',
  'runtime stay': 'duration running',
  'mile kilometre kilometer km': 'distance',
  distance: 'distance',
  'person inhabitant resident': 'population',
  'animal bird individual': 'individual head',
  'old age': 'age',
  'share trade': 'volume',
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
  { high: 'wet rainy', low: 'dry', fields: 'precipitation rainfall rain' },
  { high: 'snowy', fields: 'snowfall snow' },
  { high: 'windy', low: 'calm', fields: 'wind' },
  { high: 'humid', fields: 'humidity' },
  { high: 'old', low: 'young', fields: 'age' },
  { high: 'tall', fields: 'height' },
  { high: 'steep', fields: 'slope gradient' },
  { high: 'wide', low: 'narrow', fields: 'width' },
  { high: 'loud noisy', fields: 'noise' },
  { high: 'deep', low: 'shallow', fields: 'depth' },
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
    fields: 'size magnitude total amount value gross revenue sales head quantity count area',
  },
];

/** What it is better to have little of. */
export const HARMS = `
  cost delay wait duration time late error fault defect fail loss waste damage death injury complaint contamination
  pollution emission cancel reject return refund accident incident risk downtime churn absence penalty fine
  outage breakdown crash collision crime disaster violation`;

/** Quantities that make no sense as a total. Alone, such a field means its average. */
export const INTENSIVE = `
  temperature humidity speed velocity pressure rate ratio percent price rating score age magnitude depth
  height latitude longitude average median maximum minimum index density level altitude elevation
  visibility wind open close high low horsepower acceleration mpg gallon satisfaction grade bmi gap
  concentration expectancy expect fertility limit discount per displacement cylinder csat duration
  ph ppm ppb mg ug ntu cfu turbidity salinity conductivity coverage occupancy latency efficiency gpa`;

/** Fields that count things, so that "how many sheep" is their total. */
export const TALLIES = 'head quantity count number unit';

/** Events that are sums of money, so that their total is no count. */
export const PAYMENTS = 'gift donation contribution payment expense sale grant refund';

export const MONEY =
  'cost price amount total fare fee revenue sales budget gross charge salary income value tip';

/** Last words that say something of another thing: a customer's age is no customer. */
export const ATTRIBUTES = `
  type kind category class method mode status level segment group size gender sex city state country
  region age rating score date time tier disposition reason channel limit`;

/** Numbers that only tell things apart. */
export const IDENTIFIERS = 'id ref reference code zip zipcode postcode sku key';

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
  end finish stop close discharge exit checkout dropoff arrive return resolve complete terminate`;

export const ROLES = {
  from: {
    fields: 'origin source from sender pickup departure start',
    verbs: 'depart leave originate outbound start begin pickup',
  },
  to: {
    fields: 'destination target to receiver recipient dropoff arrival end',
    verbs: 'arrive land inbound end finish dropoff',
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
  shift lesson exam attempt meal dose vaccination prescription procedure operation scan referral vote tweet email
  alert alarm error fault breach leak spill run build deployment release commit job task load lift catch harvest
  launch landing departure arrival crossing voyage tour performance concert show meeting interview survey audit
  check deposit withdrawal transfer refund bid bet lease signup registration enrolment subscription checkin stop
  citation fine warning callout dispatch pickup collection batch workout race lap episode broadcast listing`;

/** Verbs that only say that an event of this kind took place. */
export const EVENT_VERBS: Readonly<Record<string, string>> = {
  'order purchase sale transaction': 'place buy sell purchase order ship',
  'catch landing': 'catch land',
  harvest: 'grow',
  'flight trip ride journey': 'fly travel ride go operate run complete serve',
  'match game fixture': 'play meet face',
  'movie film book album': 'release come out open premiere',
  'ticket request complaint claim report': 'open raise submit file create handle lodge receive assign come',
  'gift donation contribution': 'give donate raise support contribute',
  'booking reservation': 'book reserve stay',
  'admission visit stay': 'admit treat hospitalize hospitalise stay diagnose',
  'loan checkout': 'borrow lend check out',
  expense: 'claim spend',
  'invoice bill': 'raise issue send',
  call: 'call visit dock',
  citation: 'write issue ticket cite',
  'prescription review post': 'write',
  inspection: 'conduct perform carry out',
  'earthquake storm strike': 'strike hit',
  'car vehicle': 'build produce manufacture come',
  death: 'kill',
};

/** Verbs for doing a piece of work, which say nothing of how it went. */
export const ACTIVITIES = `
  start begin kick run play write choose pick dig recover cut fell harvest spread apply print brew bake cook
  land fly drive ride sail visit attend teach examine inspect test sample weigh scan target move operate
  haul carry pour plant spray lay stage perform show broadcast read watch take`;

/** Verbs for handing something over. In the passive, they may say how it went. */
export const TRANSFERS =
  'buy sell send deliver lend borrow give serve supply ship purchase rent issue dispense';

/** What a table with such a field is about, so that the word adds nothing. */
export const TOPICS: Readonly<Record<string, string>> = {
  volume: 'index stock market trade',
  'temperature precipitation rainfall': 'weather',
  'fee fare fine due toll': 'charge run up pay',
};

/** The spellings of units. */
export const UNITS = `
  $ dollar usd buck, € euro eur, £ gbp quid, ha hectare, t/ha, % percent, kg kilogram kilo, g gram, lb lbs pound, t tonne, ton,
  km kilometre kilometer, mi mile, m metre meter, cm centimetre centimeter, mm millimetre millimeter,
  inch, ft foot feet, knot kt kts, mph, km/h kph kmh, m/s, l litre liter, °c °f ° c f degree celsius,
  star, point, ppm, ppb, second s sec, minute min, hour h hr, day d night, week wk, month, year yr`;

/** Tables mostly have these by their postal codes. */
export const US_STATES = `
  AL alabama, AK alaska, AZ arizona, AR arkansas, CA california, CO colorado, CT connecticut, DE delaware,
  FL florida, GA georgia, HI hawaii, ID idaho, IL illinois, IN indiana, IA iowa, KS kansas, KY kentucky,
  LA louisiana, ME maine, MD maryland, MA massachusetts, MI michigan, MN minnesota, MS mississippi, MO missouri,
  MT montana, NE nebraska, NV nevada, NH new hampshire, NJ new jersey, NM new mexico, NY new york,
  NC north carolina, ND north dakota, OH ohio, OK oklahoma, OR oregon, PA pennsylvania, RI rhode island,
  SC south carolina, SD south dakota, TN tennessee, TX texas, UT utah, VT vermont, VA virginia, WA washington,
  WV west virginia, WI wisconsin, WY wyoming,`;
