source: Yan and Lin, Table 2
label: 15464
table: 2
patterns: [110, 201]
shape:
  value: >-
    each repeat is a weak right-to-left minimum
    and after each strict left-to-right maximum, the entries less than it weakly decrease
  source: ours
terms: [1, 2, 6, 23, 103, 512, 2739, 15464, 90964, 552570]
oeis: {id: A374546, shift: 0}
