patterns: 021
membership:
  - {members: [0100204, "0,1,2"], non_members: 0021}
  - {of: {where: satu = 2 and rmin = 2}, members: 0100204}
  - {members: 0021}
