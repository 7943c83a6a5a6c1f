name: Avoiding (021, 102)
source: Yan and Lin, Table 2
label: 2211
table: 2
patterns: [021, 102]
shape:
  value: the positive entries are equal or e1 <= ... <= et > e(t+1) = ... = en = 0
  source: ours
terms: [1, 2, 6, 20, 66, 213, 683, 2211]
