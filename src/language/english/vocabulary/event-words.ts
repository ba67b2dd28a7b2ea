import { stemSet } from './stems.js';

// What LORI knows of the English for events, and for what they are about. Each list is words with spaces between.

/** What any event may be called. */
export const ANY_EVENT = stemSet(
  'event record row entry observation occurrence instance incident case reading measurement datum datapoint activity',
);

/** Kinds of event. Where a mapping calls its events none of these, any of them may be meant. */
export const KINDS = stemSet(`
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
  movement project campaign outbreak defect stockout shortage stoppage disruption eruption flood tornado hurricane wildfire explosion expedition
  climb mission calving lambing birth capture wedding marriage burial eviction foreclosure bankruptcy recall
  shooting killing execution protest election consultation encounter surgery transplant assessment
  medal award prize injury penalty detention enquiry inquiry query chat install deploy passage toll refuelling milking weighing`);

/** Kinds of event that pick out no part of a table, so that any events may be called by them. */
export const LOOSE_KINDS =
  'job visit appointment session request transaction report task booking trip load line';

/** Verbs that only say that an event of this kind took place. */
export const EVENT_VERBS: Readonly<Record<string, string>> = {
  'order purchase sale transaction': 'place buy sell purchase order ship',
  'catch landing': 'catch land',
  harvest: 'grow',
  'medal medalist medallist prize award': 'win take earn',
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
  asset: 'unit machine device equipment',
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
