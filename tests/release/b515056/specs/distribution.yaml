patterns: 011
distribution:
  - {by: zero, formula: 'stirling2(n, k)'}
  - {by: zero, like: {objects: partitions, by: blocks}}
  - {over: [010, 011], by: {t: zero}, formula: t^(n-t), for: t >= 1}
  - {by: [zero, dist], like: {patterns: [010, 101], by: [rep, dist]}}
  - {by: asc, formula: 'stirling2(n, k+1)'}
  - {over: {size: n-1, where: zero >= 2, shape: e1 <= ... <= en}, formula: n, from: 3}
