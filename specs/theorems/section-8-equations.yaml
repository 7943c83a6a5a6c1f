name: The series C, for (011,201)
source: Yan and Lin, Proposition 8.4
patterns: [011, 201]
equation:
  series:
    C(x;u,v): {by: {u: max, v: max_position - max - 1}}
  value:
    - C(x;u,v) = x + (1+u)x^2 + (1 + u + uv + 2u^2)x^3 + O(x^4)
    - (1 - ux/(v(1-v)) - u/v) C(x;u,v) = x/(1-x) - ux/(1-v) * C(vx;u/v,1) - u(1+x)/v * C(x;u,0)
errata:
  - where: M14, Proposition 8.4
    note: The factor of C(x;u,0) is printed as u(1-x)/v. It is -u(1+x)/v.
    printed:
      equation:
        series:
          C(x;u,v): {by: {u: max, v: max_position - max - 1}}
        value: (1 - ux/(v(1-v)) - u/v) C(x;u,v) = x/(1-x) - ux/(1-v) * C(vx;u/v,1) + u(1-x)/v * C(x;u,0)
---
name: The series E, for (!=,>=,>=)
source: Yan and Lin, Proposition 8.6
patterns: (!=, >=, >=)
equation:
  series:
    E(x;u,v): {by: {u: n - max, v: max - second_max}}
  value:
    - E(x;u,v) = uvx + (uv + u^2v)x^2 + O(x^3)
    - (1 + uvx/(1-v)) E(x;u,v) = uvx + (uvx/(1-v) + uvx/(u-v)) E(x;u,1) - uvx/(u-v) * E(x;v,1)
errata:
  - where: L10, Proposition 8.6
    note: E is defined as a sum over the class (>=,>=,-). The class is (!=,>=,>=).
    printed:
      equation:
        series:
          E(x;u,v):
            over: (>=, >=, -)
            by: {u: n - max, v: max - second_max}
        value: (1 + uvx/(1-v)) E(x;u,v) = uvx + (uvx/(1-v) + uvx/(u-v)) E(x;u,1) - uvx/(u-v) * E(x;v,1)
