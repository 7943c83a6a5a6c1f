name: The pattern 010
patterns: [010]
terms: [1, 2, 5, 15, 53, 215, 979, 4922, 26992, 159958]
oeis: {id: A263779, shift: 0}
