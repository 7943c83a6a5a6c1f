name: Zeros in 011-avoiding sequences, and blocks of set partitions
source: Yan and Lin, Theorem 5.1
patterns: [011]
distribution: {by: zero, formula: "stirling2(n, k)"}
bijection:
  map: eta
  codomain: partitions
  preserves: [zero -> blocks, rep -> blocks]
  examples: 002104 -> {1,4,6}{2,3}{5}
---
name: Right-to-left minima in (000,110)
source: Yan and Lin, Section 5
patterns: [000, 110]
distribution: {by: rmin, formula: "stirling2(n, k)"}
---
name: Repeats in (010,101)
source: Yan and Lin, Theorem 5.4
patterns: [010, 101]
distribution: {by: rep, formula: "stirling2(n, k)"}
bijection: {map: zero_repeats, codomain: [011], preserves: dist}
---
name: Repeats in (010,100)
source: Yan and Lin, Theorem 5.5
patterns: [010, 100]
distribution: {by: rep, formula: "stirling2(n, k)"}
bijection:
  map: phi
  domain: [010, 101]
  preserves: [dist, satu, zero]
  examples: 000043222511 -> 000043244515
