patterns: [010, 021]
gf:
  - (1 - sqrt(1 - 4x))/(2x)
  - sum(catalan(k) x^k, k, 1, oo)
  - x F^2 - F + 1 = 0
  - F(x) = 1/(1 - x F(x))
  - (1 + sqrt(1 - 4x))/(2x)
  - x/(1 - 2x)
  - F = 1 + x F^3
