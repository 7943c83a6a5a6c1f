name: The pattern 120
patterns: [120]
terms: [1, 2, 6, 23, 103, 515, 2803, 16334, 100700, 650905]
oeis: {id: A263778, shift: 0}
