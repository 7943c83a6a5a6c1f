name: The map of Corteel, Martinez, Savage and Weselcouch from 210 to 201
source: Yan and Lin, Theorem 8.1
patterns: [210]
bijection:
  map: varphi
  codomain: [201]
  preserves: [pattern 011, pattern 000]
  examples: 00031422 -> 00032421
membership:
  source: Yan and Lin, Section 8
  note: The example shows that varphi does not preserve the pattern 010.
  of: [010]
  members: 00031422
  non_members: 00032421
errata:
  - where: M10, Section 8
    note: The maximum in the rule for f runs up to the subscript b_j - 1, printed as b_(j-1).
    printed:
      bijection: {map: varphi_as_printed, codomain: [201]}
---
name: From (100,021) to (110,021)
source: Yan and Lin, Theorem 8.1
patterns: [100, 021]
bijection:
  map: zero_early_repeats
  codomain: [110, 021]
  examples: 00112220335 -> 00102000335
---
name: Cyclic exchanges, from 201 to 210
source: Yan and Lin, Theorem 8.2
patterns: [201]
bijection:
  map: psi
  codomain: [210]
  preserves: [pattern 010, zero, dist, satu]
  examples: 0012322434875430 -> 0012302424823457
membership: {of: {where: n = 16}, members: 0012322434875430}
errata:
  - where: M11, Theorem 8.2
    note: Entry 7 of the image is 2. The worked example turns it into 1, though no step touches it.
    printed:
      bijection:
        map: psi
        codomain: [210]
        examples: 0012322434875430 -> 0012301424823457
  - where: L9, Theorem 8.2
    note: The example has 16 entries, and is said to have 15.
    printed:
      membership: {of: {where: n = 15}, members: 0012322434875430}
---
name: The parameters (p, q) of two sequences
source: Yan and Lin, Section 8.1
patterns: (!=, >=, >=)
membership:
  - {of: {where: n - max = 2 and max - second_max = 1}, members: 0021}
  - {of: {where: n - max = 4 and max - second_max = 1}, members: 0000}
