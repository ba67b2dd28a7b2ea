variables:
  herdSize:
    unit: head
    range: [0, 500]
    terms:
      small: { falling: [20, 100] }
      typical: { gaussian: [60, 20] }
      big: { rising: [20, 100] }
