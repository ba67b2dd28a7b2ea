variables:
  signal:
    range: [0, 100]
    terms:
      low: { falling: [20, 40] }
      medium: { trapezoid: [20, 40, 60, 80] }
      high: { rising: [60, 80] }
  snowfall:
    unit: cm
    range: [0, 20]
    terms:
      light: { falling: [1, 3] }
      heavy: { rising: [1, 3] }
  temperature:
    unit: °C
    range: [-50, 50]
    terms:
      veryLow: { falling: [-20, -10] }
      cold: { trapezoid: [-20, -10, -4, 0] }
      aroundZero: { triangle: [-4, 0, 4] }
      mild: { gaussian: [15, 5] }
      hot: { s: [20, 32] }
