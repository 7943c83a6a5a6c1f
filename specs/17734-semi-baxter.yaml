name: Semi-Baxter numbers
source: Yan and Lin, Table 2
terms: [1, 2, 6, 23, 104, 530, 2958, 17734, 112657, 750726]
oeis: {id: A117106, shift: 0}
formula:
  value: >-
    24 / ((n-1) n^2 (n+1) (n+2))
    * sum(binomial(n, j+2) binomial(n+2, j) binomial(n+j+2, j+1), j, 0, n)
  from: 2
  source: OEIS A117106
recurrence:
  value: (n+4) (n+3) a(n) = (11n^2 + 11n - 6) a(n-1) + (n-3) (n-2) a(n-2)
  initial: [1, 2]
  source: OEIS A117106
classes:
  - label: 17734A
    table: 2
    patterns: [101, 201]
    shape:
      value: after each strict left-to-right maximum, the entries at most it weakly decrease
      source: ours
    counted_by: {objects: permutations, patterns: '21\bar{3}54'}
  - label: 17734B
    table: 2
    patterns: [100, 210]
    shape:
      value: the entries that are not weak left-to-right maxima strictly increase
      source: ours
  - label: 17734C
    table: 2
    patterns: [100, 201]
    shape:
      value: after each strict left-to-right maximum, the entries less than it strictly decrease
      source: ours
  - label: 17734D
    table: 2
    patterns: [110, 210]
    shape:
      value: each entry is a strict left-to-right maximum or a weak right-to-left minimum
      source: ours
