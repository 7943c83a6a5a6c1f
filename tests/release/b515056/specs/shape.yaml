patterns: [001, 100]
shape:
  - e1 < ... < et = ... = es > ...
  - e1 < ... < et >= ...
formula: fibonacci(n+2) - 1
---
patterns: [001, 120]
shape:
  - e_1<e_2<\cdots<e_t=e_{t+1}=\cdots=e_s>e_{s+1}=e_{s+2}=\cdots=e_n=e_{t-1}.
---
patterns: 001
shape: e1 < ⋯ < et ≥ et+1 ≥ ⋯ ≥ en
---
patterns: [010, 011]
shape: 0 = e1 = ... = et < e(t+1) and ei != ej for t <= i < j <= n
---
patterns: [110, 012]
shape: >-
  the positive entries weakly decrease
  and for all i < j: if ei = ej > 0 then ej = ... = en
---
patterns: [201, 210]
shape: after each strict left-to-right maximum, the entries less than it are equal
---
patterns: 012
shape: the positive entries satisfy (e1 >= ... >= en)
---
patterns: 000
shape: no value occurs three times
---
patterns: 10
shape:
  - e_i <= e_{i+1}
  - 'not for some i < n: ei > e(i+1)'
  - each entry is a weak left-to-right maximum
  - there are at most two distinct positive values
  - equal entries are adjacent
---
patterns: 01
shape: 'for all i, j >= 2: ei = ej'
---
patterns: 011
shape: the entries that are not 0 or 1 are distinct
