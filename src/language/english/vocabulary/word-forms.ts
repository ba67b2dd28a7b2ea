// Other ways to write one word or name. Commas part the groups, and spaces their words.

/** The first of each group stands for the rest: short forms, irregular verbs, and nouns made from verbs. */
export const WORD_FORMS = `
  average avg mean, maximum max, minimum min, quantity qty, amount amt, number num nr, count cnt,
  temperature temp, percent pct percentage, precipitation precip prcp, population pop, volume vol,
  distance dist, duration dur, destination dest, origin orig, department dept, customer cust,
  product prod, latitude lat, longitude lon lng, magnitude mag, horsepower hp, weight wt weigh,
  length len, adjust adj, account acct, transaction txn, employee emp, location loc, year yr,
  passenger pax, source src, patient pt, haemoglobin hemoglobin hb hgb, mathematics maths math, opportunity opp, subscribe sub, aircraft acft, impression impr, contribution contrib,
  move movement, divert diversion, notify notification, disburse disbursement, hospitalise hospitalize hospitalisation,
  schedule sched, reply replied, decide decision, expel expulsion, suspend suspension, retire retirement,
  terminate termination, create creation, delete deletion, vaccinate vacc, discount disc, manager mgr, description desc,
  type typ, region rgn, result rslt, reason rsn, county cnty, size sz, charge chg chrg, machine mach, priority prio,
  vehicle veh, route rte, material matl, supplier suppl, branch brnch, class cls, method meth mthd, hazard haz,
  datetime dttm dtm, critical crit, status stat, hospital hosp, service svc, claim clm, purchase purch,
  report rpt, total tot ttl, current curr, previous prev, shift shft, code cd, name nm, group grp, level lvl,
  balance bal, height ht hgt, elevation elev, speed spd, direction dir, frequency freq, manufacturer mfr mfg,
  warehouse whse, building bldg, juvenile juv, week wk, month mth, quarter qtr, address addr, station stn,
  category ctg categ, invoice inv, available avail,
  absence absent, appointment appt, value valuation, lactation lact, estimate est, child kid, identifier id identification, date dt, timestamp ts, hour hr hrs, minute mins, organisation organization org, colour color,
  neighbourhood neighborhood, centre center, licence license, information info,
  depart departure dep, arrive arr, admit admission, deliver delivery, die death dead died dying,
  revenue takings, insure insurance ins, wear wore worn, burn burnt, sow sown, jewellery jewelry, disqualify disqualification, rent rental, pay payment paid payout pmt, volcano volcanic, injure injury hurt, resolve resolution, close closure, deny denial, succeed success successful,
  euthanise euthanize euthanasia, treat treatment trt, seize seizure, overtime ot, turnaround tat, decibel db, country ctry, road rd, avenue ave,
  cancel cancellation cancelled canceled, approve approval, receive receipt rcvd, fail failure,
  apply application, submit submission, register registration, subscribe subscription,
  complain complaint, diagnose diagnosis dx, fatal fatality, severe severity sev, unemployed unemployment,
  attend attendee, add added addition, burgle burglary, rob robbery, settle settlement, enrol enroll enrolment enrollment, assign assignment, acquire acquisition,
  destroy destruction, convict conviction, acquit acquittal, revoke revocation, evict eviction,
  consume consumption, emit emission, explode explosion, erupt eruption, collide collision, stillborn stillbirth,
  withdraw withdrew withdrawn withdrawal, refuse refusal, renew renewal, remove removal, refer referral,
  dismiss dismissal, expire expiry, ton tonnage, mile mileage, dig dug, choose chose chosen, sell sold, buy bought, send sent, go went gone, fly flew flown, ride rode ridden, win won winner,
  lose lost loser, day dy, tournament tourney, manage management mgmt, strike struck, spend spent, take took taken, make made, give gave given, get got,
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
  death fatality killed, female woman girl f, male man boy m, cost price, neighbourhood district area,
  order purchase sale transaction, trip ride journey, accident crash collision, match game fixture,
  earthquake quake, movie film, ticket request, admission stay hospitalisation hospitalization,
  shipment parcel package consignment delivery, appointment visit consultation, invoice bill,
  job task, job order, spray application, lift elevator, student pupil learner, course module, call contact, session visit, outage interruption, post tweet,
  run build execution, project permit, vessel ship boat, property house home dwelling, vehicle truck lorry van, aircraft plane, device machine,
  track song, company firm business employer, school college, teacher tutor instructor, drug medicine medication,
  farm holding, crop commodity, animal pet, room suite, site plant facility, supplier manufacturer, driver courier,
  citation ticket, delivery load, expense claim, application request, car vehicle, loan checkout, gift donation contribution, booking reservation stay, dropoff destination, start begin, end finish, arrive deliver, close resolve, exit leave, entry enter,
  establishment restaurant business premises place outlet, industry sector, card cardholder member patron borrower,
  breakdown failure fault stoppage outage, stop stoppage, quantity unit, motorcycle motorbike, equipment instrument, csat satisfaction, arrive receive, cattle cow bovine, horse equine,
  dog canine, cat feline, sheep ovine, pig porcine swine, goat caprine, bird poultry avian,
  opportunity deal lead, reply answer respond response, docket case lawsuit suit, complaint grievance, concert gig show performance,
  performer act artist band, venue location, attendance crowd audience, organiser organizer, review feedback,
  tuberculosis tb, republican rep, democrat dem, principal amount, salary wage pay, haulier carrier transporter,
  movement transfer journey, sample specimen, test exam examination, inspection audit, outbreak cluster,
  guest visitor, tenant renter, route line, warehouse depot, region territory, manufacturer make brand, discount markdown,
  prescription rx script, incident callout, visit workout checkin, generation output production, illness sickness sick, student kid child,
  flu influenza, team side, symbol ticker, hotel property, vaccination immunisation immunization jab shot dose,
  collection load pickup, device phone handset, bird individual, tariff plan, fault defect problem issue,
  recapture retrap, capture catch, usage consumption use, downtime outage, district borough, ward neighbourhood,
  state province, road street, company operator, firm brand, customer consumer,
  climber member, peak mountain, rocket vehicle, mission launch, tornado twister, fine penalty,
  cancel void, reject decline deny refuse turn_down, approve accept grant, complete finish,
  speed velocity, height elevation altitude, length duration, fee charge, cost charge, cost spend, tax duty, profit margin,
  backer supporter, weight mass, explosion test detonation blast, transaction passage crossing, application scheme,
  northbound nb, southbound sb, eastbound eb, westbound wb, council authority, timestamp time tm, final f, quarterfinal qf, semifinal sf, project campaign, goal target, genre category, topic subject, shop outlet, runner entrant starter, school academy,
  location place city site, american usa us america united_states, british uk britain united_kingdom, french france, german germany,
  spanish spain, dutch netherlands, swedish sweden, swiss switzerland, irish ireland, mexican mexico`;

/** The spellings of units. */
export const UNITS = `
  $ dollar usd buck, € euro eur, £ gbp quid, ha hectare, t/ha, % percent, kg kilogram kilo, g gram, lb lbs pound, t tonne, ton,
  km kilometre kilometer, mi mile, m metre meter, cm centimetre centimeter, mm millimetre millimeter,
  inch, ft foot feet, knot kt kts, mph, km/h kph kmh, m/s, l litre liter, ml millilitre milliliter, hl hectolitre hectoliter, km/s, m2 sqm m², acre, barrel bbl, joule j, m3 m³, kw, kwh, mw, mwh, teu, psi, rpm, furlong, gallon gal, °c °f ° c f degree celsius,
  star, point, ppm, ppb, ms millisecond, second s sec, minute min, hour h hr, day d night, week wk, month, year yr`;

/** Tables mostly have these by their postal codes. */
export const US_STATES = `
  AL alabama, AK alaska, AZ arizona, AR arkansas, CA california, CO colorado, CT connecticut, DE delaware,
  FL florida, GA georgia, HI hawaii, ID idaho, IL illinois, IN indiana, IA iowa, KS kansas, KY kentucky,
  LA louisiana, ME maine, MD maryland, MA massachusetts, MI michigan, MN minnesota, MS mississippi, MO missouri,
  MT montana, NE nebraska, NV nevada, NH new hampshire, NJ new jersey, NM new mexico, NY new york,
  NC north carolina, ND north dakota, OH ohio, OK oklahoma, OR oregon, PA pennsylvania, RI rhode island,
  SC south carolina, SD south dakota, TN tennessee, TX texas, UT utah, VT vermont, VA virginia, WA washington,
  WV west virginia, WI wisconsin, WY wyoming,`;

/** Short words that are common in headings and codes, and are short for nothing. */
export const WHOLE_WORDS = `
  an as at by id if in is it no of on or to up act add age air all area arm art back bad bag ban band bank bar base bid bill bin bird block body book box brand
  bus buy call camp can cap car card care cart case cash cat city claim class close club code cold colour color cost
  count court cover cow crew crop cut dam date day dead deal dog door dose down draft draw drop drug dry due ear end
  event exit fail fair fall fan far fare farm fast fat fault fee feed field file fill fine fire firm first fish fit
  fix flag flat flow flu form free fuel full fun fund game gap gas gate gen goal gold good grade grant gross group
  hall hand head heat help high hire hit hold home host hot hour house ice item job key kind lab land lane last late
  law lead leave left leg life light line link list live load loan lock log long loss lost lot low mail main make man
  map mark mass match meal mean men mid milk mill min miss mode model month name new night none north note off
  oil old one open order out owner paid pain pair park part pass pay peak pen per pet pick pig pin place plan plant
  plate play point pool port post power press price print pro product public race rain range rank rate raw read
  red region rent rest ring risk road role room round row run safe sale salt sand score sea seat self sell set sex
  ship shop short show side sign site size slot snow sold sound south speed sport spot staff stage stand star start
  state stay step stock stop store sun table tag take tank tax team term test tie tier time tip title toll ton top
  tour town track trade train tree trip truck turn type under unit use user value van view visit vote wait walk war
  ward wash water wave way web week well west wet win wind wing word work yard year yes zone`;
