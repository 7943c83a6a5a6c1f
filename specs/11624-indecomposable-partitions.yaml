name: Indecomposable set partitions
source: Yan and Lin, Table 1
label: 11624
table: 1
patterns: [101, 110]
shape:
  value: each entry that is not a weak right-to-left minimum occurs exactly once
  source: ours
counted_by: {objects: indecomposable_partitions, size: n+1}
terms: [1, 2, 6, 22, 92, 426, 2146, 11624, 67146, 411142]
oeis: {id: A074664, shift: 1}
gf:
  value: (1 - 1/sum(bell(k) x^k, k, 0, oo)) / x
  source: OEIS A074664
