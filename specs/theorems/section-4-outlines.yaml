name: Outlines of 021-avoiding sequences
source: Yan and Lin, Section 4.1
patterns: [021]
bijection:
  map: outline
  codomain: coloured_paths_A
  examples: 0100204 -> 0r,1,1r,1r,2,2r,4
---
name: Outlines of (021,120)-avoiding sequences
source: Yan and Lin, Section 4.1
patterns: [021, 120]
bijection: {map: outline, codomain: coloured_paths_B}
membership:
  of: coloured_paths_B
  non_members: 0r,1,1r,1r,2,2r,4
