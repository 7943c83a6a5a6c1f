name: The series A, of weighted ordered trees and (021,101)
source: Yan and Lin, Section 6
patterns: [021, 101]
terms: {value: [1, 1, 2, 6, 21, 80, 322, 1347, 5798, 25512], from: 0}
equation:
  series:
    A(t): {over: weighted_trees, constant: 1}
  value: A(t) = 1 + tA(t)/(1 - tA(t)^2)
gf:
  source: Yan and Lin, Corollary 6.2
  value: F = 1 + xF/(1 - xF^2)
