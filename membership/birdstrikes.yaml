# The thresholds are made up for the example.
variables:
  strikeCost:
    unit: US$
    range: [0, 10000000]
    terms:
      slight: { z: [1000, 20000] }
      costly: { s: [5000, 100000] }
      huge: { rising: [100000, 1000000] }
  airspeed:
    unit: knots
    range: [0, 400]
    terms:
      slow: { falling: [130, 180] }
      fast: { rising: [150, 250] }
quantifiers:
  dozens: { rising: [10, 50] }
