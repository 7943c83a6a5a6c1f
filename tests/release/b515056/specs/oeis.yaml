patterns: [001, 110]
oeis:
  - A000124
  - {id: A000124, shift: -1}
  - {id: a124, shift: 0}
  - A999998
  - {id: A999999, shift: 0}
