name: The patterns 201 and 210
terms: [1, 2, 6, 24, 118, 674, 4306, 29990, 223668, 1763468]
oeis: {id: A263777, shift: 0}
classes:
  - patterns: [201]
  - patterns: [210]
    shape:
      value: the entries that are not weak left-to-right maxima weakly increase
      source: Yan and Lin, Section 8
      note: So the members are the sequences that split into two weakly increasing subsequences.
