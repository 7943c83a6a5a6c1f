name: The patterns 101 and 110
classes:
  - patterns: [101]
  - patterns: [110]
terms: [1, 2, 6, 23, 105, 549, 3207, 20577, 143239, 1071704]
oeis: {id: A113227, shift: 0}
