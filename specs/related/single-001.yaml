name: The pattern 001, and powers of 2
source: Yan and Lin, Section 2.6
patterns: [001]
terms: [1, 2, 4, 8, 16, 32, 64, 128, 256, 512]
oeis: {id: A000079, shift: -1}
shape: e1 < ... < et >= e(t+1) >= ... >= en
formula: 2^(n-1)
