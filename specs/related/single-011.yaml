name: The pattern 011, and Bell numbers
source: Yan and Lin, Sections 5 and 8
patterns: [011]
terms: [1, 2, 5, 15, 52, 203, 877, 4140, 21147, 115975]
oeis: {id: A000110, shift: 0}
shape: the positive entries are distinct
formula: bell(n)
