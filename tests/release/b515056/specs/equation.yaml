patterns: (!=, >=, >=)
equation:
  series:
    E(x;u,v): {by: {u: n - max, v: max - second_max}}
  value:
    - E(x;u,v) = uvx + (uv + u^2v)x^2 + O(x^3)
    - (1 + uvx/(1-v)) E(x;u,v) = uvx + (uvx/(1-v) + uvx/(u-v)) E(x;u,1) - uvx/(u-v) * E(x;v,1)
---
patterns: [010, 021]
equation:
  - series: {C(x): {constant: 1}}
    value: C(x) = 1 + x C(x)^2
  - series:
      D(u,x): {over: dyck_paths, by: {u: last}}
    value: D(u,x) = 2x/(1 - 2x + sqrt(1 + 4ux))
