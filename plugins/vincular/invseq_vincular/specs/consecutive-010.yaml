name: Consecutive 010
patterns: consecutive:010
oeis: {id: A328504, shift: 0}
