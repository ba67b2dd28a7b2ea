prefixes:
  travel: http://example.org/travel#

predicates:
  WHO_TRAVEL_TO:
    description: People who travelled to a place
    params: [place]
    where:
      - ?person travel:trip ?trip
      - ?trip travel:destination ?place
      - ?trip travel:date ?date
    subject: ?person
    object: ?place
    event: ?trip
    time: ?date
    phrases:
      - who (travelled|traveled|went|flew) to {place}
      - who visited {place}
    examples:
      - who travelled to Tokyo most often in mid January 2015 and then had flu about one week later
      - WHO_TRAVEL_TO(Tokyo), approx_in_interval('2015-01-01', '2015-01-31') -> Let(Often, MostWho)

  WHERE_PERSON_TRAVELED:
    description: The places that a person travelled to
    params: [person]
    where:
      - ?person travel:trip ?event
      - ?event travel:destination ?object
      - ?event travel:date ?time
    subject: ?person
    phrases:
      - where did {person} (travel|go)
    examples:
      - where did anyone travel from 7 to 14 May 2015
      - WHERE_PERSON_TRAVELED(), approx_in_interval('2015-05-07', '2015-05-14', 0.75) -> Let(Places, MostWhere)

  WHO_HAS_DISEASE:
    description: People who had a disease
    params: [disease]
    where:
      - ?subject travel:illness ?event
      - ?event travel:disease ?disease
      - ?event travel:date ?time
    object: ?disease
    words:
      event: [illness]
    phrases:
      - who (had|has|caught) {disease}
    examples:
      - who had flu around 28 January 2015
      - WHO_HAS_DISEASE(flu), approx_at_instant('2015-01-28')

  ILL_AFTER_TRIP:
    description: People who fell ill about n units after a trip
    params: { disease: name, n: number, unit: unit }
    where:
      - ?subject WHO_TRAVEL_TO(?object) @ ?travelled
      - ?subject WHO_HAS_DISEASE(?disease) @ ?time
      - approx_at_instant_after(?time, ?n, ?unit, ?travelled)
    phrases:
      - who fell ill [with {disease}] about {n} {unit} after a trip
    examples:
      - who fell ill with flu about a week after a trip
      - ILL_AFTER_TRIP(flu, 1, week)

  ILL_BUT_NEVER_IN:
    description: People who had a disease and never went to a place
    params: [disease, place]
    where:
      - ?subject WHO_HAS_DISEASE(?disease) @ ?time
      - not:
          - ?subject WHO_TRAVEL_TO(?place)
    object: ?disease
    phrases:
      - who (had|caught) {disease} without (going to|visiting) {place}
    examples:
      - who had flu without going to Tokyo
      - ILL_BUT_NEVER_IN(flu, Tokyo)

operators:
  MostWho: { quantifier: most, by: subject, phrases: [most often] }
  MostWhere: { quantifier: most, by: object, phrases: [most often by place] }
