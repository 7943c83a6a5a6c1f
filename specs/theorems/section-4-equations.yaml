name: Coloured Dyck paths and (021,120)
patterns: [021, 120]
gf:
  source: Yan and Lin, Theorem 4.2
  value: (1 - 4x + sqrt(-16x^3 + 20x^2 - 8x + 1))/(2(x-1)(4x-1))
equation:
  source: Yan and Lin, Theorem 4.2 and Lemmas 4.3 and 4.4
  series:
    C(x): {over: dyck_paths, constant: 1}
    S(x): {over: coloured_paths_B, constant: 1}
    H(x): {over: coloured_paths_C, constant: 1}
  value:
    - C(x) = (1 - sqrt(1-4x))/(2x)
    - S(x) = 1 + x + 2x^2 + 6x^3 + 21x^4 + O(x^5)
    - H(x) = 1 + x + 3x^2 + 10x^3 + 35x^4 + O(x^5)
    - S(x) = (1 - 4x + sqrt(-16x^3 + 20x^2 - 8x + 1))/(2(x-1)(4x-1))
    - S(x) = 1 + xH(x)/(1-x) + xC(x)(S(x) - 1/(1-x))
    - H(x) = 1 + x(2H(x) - 1)C(x)
---
name: The series D and a, for (102,110)
patterns: [102, 110]
equation:
  source: Yan and Lin, Lemma 4.6 and Theorem 4.7
  series:
    D(u,x): {over: dyck_paths, by: {u: last}}
    a(x;u,v): {over: {where: max >= 1}, by: {u: max, v: max_position}}
  value:
    - D(u,x) = x + (1+u)x^2 + (2u^2 + 2u + 1)x^3 + O(x^4)
    - D(u,x) = 2x/(1 - 2x + sqrt(1 - 4ux))
    - a(x;u,v) = uv^2x^2 + (2uv^2 + uv^3 + 2u^2v^3)x^3 + O(x^4)
    - a(x;u,v) = vx^2/(x-1) + vx/(1-v) * D(uv,x) + ((uvx - vx)/(1-x) - v^2x/(1-v)) D(u,xv)
        + uv^2x/((1-v)(1-uv)) * a(x;uv,1) + u^2v^2x/((1-u)(1-uv)) * a(x;1,uv)
        - uv^2x/((1-u)(1-v)) * a(x;u,v)
    - a(x;1,1) = (x^2 + x^2 sqrt(1-4x))/((x-1)((3x-1) sqrt(1-4x) - 4x^2 + 5x - 1))
---
name: The series b, for (102,120)
patterns: [102, 120]
equation:
  source: Yan and Lin, Lemma 4.9 and Theorem 4.10
  series:
    D(u,x): {over: dyck_paths, by: {u: last}}
    b(x;u,v): {over: {where: max >= 1}, by: {u: max, v: max_position}}
  value:
    - b(x;u,v) = uv^2x^2 + (2uv^2 + uv^3 + 2u^2v^3)x^3 + O(x^4)
    - b(x;u,v) = u(D(u,vx) - vx - vxD(1,uvx))/(1-x) + vx/((1-v)(1-uv)) * b(x;uv,1)
        - vx/((1-u)(1-v)) * b(x;u,v) + uvx/((1-u)(1-uv)) * b(x;1,uv)
    - b(x;1,1) = (x^2 + x^2 sqrt(1-4x))/((x-1)((3x-1) sqrt(1-4x) - 4x^2 + 5x - 1))
