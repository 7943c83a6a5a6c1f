name: Avoiding (000, 021)
source: Yan and Lin, Table 2
label: 911
table: 2
patterns: [000, 021]
shape:
  value: the positive entries weakly increase and no value occurs three times
  source: ours
terms: [1, 2, 5, 14, 39, 111, 317, 911]
