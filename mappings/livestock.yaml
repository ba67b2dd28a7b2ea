prefixes:
  vps: http://example.org/vps#

predicates:
  COUNTY_HAS_DISEASE:
    description: Counties that reported a disease
    params: [disease]
    where:
      - ?subject vps:report ?event
      - ?event vps:disease ?disease
      - ?event vps:date ?time
    object: ?disease
    examples:
      - COUNTY_HAS_DISEASE(trauma), approx_at_instant('2012-02-15')

  # Spelt as in the thesis, so that its scripts run unchanged.
  COUNTY_SENDED_TO:
    description: Counties that sent animals to an auction
    params: [auction]
    where:
      - ?subject vps:manifest ?event
      - ?event vps:to ?auction
      - ?event vps:date ?time
      - ?event vps:head ?head
    object: ?auction
    measures:
      herd: { value: '?head', variable: herdSize }
    examples:
      - COUNTY_SENDED_TO(Lethbridge), fuzzification(herd, 'very big')

  COUNTY_RECEIVED_FROM:
    description: Counties that received animals from an auction
    params: [auction]
    where:
      - ?subject vps:permit ?event
      - ?event vps:from ?auction
      - ?event vps:date ?time
    object: ?auction
    examples:
      - COUNTY_RECEIVED_FROM(Lethbridge), approx_at_instant('2012-02-11')

  COUNTY_RECEIVED_FROM_COUNTY:
    description: Counties that received animals from an auction which a county had supplied about n units before
    params: { sender: name, n: number, unit: unit }
    where:
      - ?subject COUNTY_RECEIVED_FROM(?auction) @ ?time
      - ?sender COUNTY_SENDED_TO(?auction) @ ?sent
      - approx_at_instant_before(?sent, ?n, ?unit, ?time)
    object: ?sender
    examples:
      - COUNTY_RECEIVED_FROM_COUNTY(Duchess, 4, days), approx_at_instant('2012-02-12')
