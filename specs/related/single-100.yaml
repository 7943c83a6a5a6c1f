name: The pattern 100
patterns: [100]
terms: [1, 2, 6, 23, 106, 565, 3399, 22678, 165646, 1311334]
oeis: {id: A263780, shift: 0}
