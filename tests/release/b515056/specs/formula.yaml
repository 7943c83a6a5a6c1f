patterns: [021, 120]
formula:
  - 1 + sum(binomial(2i, i-1), i, 1, n-1)
  - {value: '2 + sum(binomial(2i, i-1), i, 2, n-1)', from: 2}
  - catalan(n)
---
patterns: [000, 001]
formula:
  - (((1 + sqrt(5))/2)^(n+1) - ((1 - sqrt(5))/2)^(n+1))/sqrt(5)
  - sum(binomial(n-k, k), k, 0, floor(n/2))
---
patterns: 001
formula:
  - 2ⁿ⁻¹
  - 2**n/2 + 2^3^2 - 512 + -2^2 + 4
  - 2^n(n-1)/(2n - 2 + chi(n = 1)) + chi(n < 2 and not n != 1)
  - max(2^{n-1}, min(n, 1)) + 0^0 - 1 + binomial(-2, 1) + 2 + sum(1, k, 1, -1)
  - n!/n
  - n(n-1)/4
---
patterns: 011
formula: [bell(n), 'sum(stirling2(n, k), k, 0, n)', euler_zigzag(n+1)]
