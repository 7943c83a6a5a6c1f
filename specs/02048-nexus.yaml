name: Nexus numbers
source: Yan and Lin, Table 2
label: 2048
table: 2
patterns: [100, 011]
shape:
  value: the positive entries are distinct and there is at most one zero after the first positive entry
  source: ours
same_as: (!=, =, -)
terms: [1, 2, 5, 14, 43, 144, 523, 2048, 8597, 38486]
oeis: {id: A047970, shift: -1}
formula:
  value: 1 + sum(k (k+1)^(n-1-k), k, 0, n-1)
  source: OEIS A047970
