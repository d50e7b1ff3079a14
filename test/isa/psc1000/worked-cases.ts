/** Worked cases, derived by a model from the maker's manual. Each starts at 0x1000; `|` parts its lines. */
// prettier-ignore
export const workedCases = [
  {
    title: 'Group packing, :: and .quad',
    source: `start:: push.n #5 | push.n #-7 | add | push.n #8 | xcg | next:: push | neg | .quad 3 | push s2 | sub
      .quad 2 | inc #4 | pop g1 | done:: br done`,
    cells: { 0x1000: '2529c028 b2303030 92c93030 9ec8cc51 00000000' },
  },
  {
    title: '3-bit branches, backward and forward',
    source: `start:: push.n #3 | pop ct | push.n #0 | loop:: push ct | add | inc #1 | inc #1 | dec #1 | dec #1
      nop | dbr loop | push | push.n #6 | xor | bz done | push.n #-1 | done:: br done`,
    cells: { 0x1000: '23b42030 94c0cece cfcfea1f 9226c312 2f303030 00000000' },
  },
  {
    title: '11-bit branches, and a branch that does not fit',
    source: `start:: push.n #1 | push.n #2 | br far | back:: add | push | push | br done | .org 0x1020
      done:: br done | .org 0x1400 | far:: push.n #4 | add | br back`,
    cells: { 0x1000: '21220100 c0929230 00000006', 0x1020: '00000000', 0x1400: '24c00701' },
  },
  {
    title: '19-bit call and 27-bit branches',
    source: `start:: push.n #7 | call twice | br far | done:: br done | .org 0x41000 | twice:: push r0 | pop g1
      shl #1 | ret | .org 0x201000 | far:: inc #1 | br done`,
    cells: { 0x1000: '27090000 0007ffff 00000000', 0x41000: '8051e26e', 0x201000: 'ce303030 07f80001' },
  },
  {
    title: 'push.b sharing and conflicts',
    source: `start:: push.b #200 | push.b #200 | add | push.b #1 | push.b #2 | add | add | push | push | pop g2
      push.b #255 | sexb | br done | done:: br done`,
    cells: { 0x1000: '9090c0c8 90303001 90c0c002 92925230 90d830ff 00000001 00000000' },
  },
  {
    title: 'Two push.l in one group; st []; return address past a literal',
    source: `start:: push.l #0x12345678 | push.l #0x4000 | st [] | split | push.l #0x4001 | ld.b [] | call get
      done:: br done | get:: push r0 | ret`,
    cells: { 0x1000: '4f4f6099 12345678 00004000 4f480803 00004001 00000000 806e3030' },
  },
  {
    title: 'Micro-loops',
    source: `start:: push.l #0x4000 | pop x | push.n #4 | pop ct | fill:: push ct | st [x++] | mloop fill
      push.n #8 | pop ct | scan:: ld [--x] | push.n #3 | sub | mloopnz scan | done:: br done`,
    cells: { 0x1000: '4fb824b4 00004000 94693828 b4303030 4a23c83f 00000000' },
  },
  {
    title: 'Skips',
    source: `start:: push.n #5 | push.n #0 | skipz stack,next | inc #1 | next:: push | skipn | inc #4
      push.n #-1 | cmp | skipc | xcg | cmp | skipnc | push.n #1 | skip | push.n #2 | skipc | push.n #3
      done:: br done`,
    cells: { 0x1000: '252033ce 9232cc2f cb31b2cb 35213022 31233030 00000000' },
  },
  {
    title: 'Spill and refill with 20 cells',
    source: `start:: push.b #20 | pop ct | fill:: push ct | mloop fill | push sa | pop g1 | sdepth | pop g2
      push.b #19 | pop ct | sum:: add | mloop sum | done:: br done`,
    cells: { 0x1000: '90b43014 94389c51 9f529013 b4303030 c0383030 00000000' },
  },
  {
    title: 'mulu and divu',
    source: `start:: push.l #0x10001 | pop g0 | push.l #0xffff0001 | push.n #5 | mulu | push s1 | push s1 | divu
      done:: br done`,
    cells: { 0x1000: '4f504f25 00010001 ffff0001 d79393de 00000000' },
  },
  {
    title: 'Shifts, carry fill, GRS bits, corrected rotate right',
    source: `start:: push.l #0x12345678 | push.n #4 | shift | pop g1 | push.b #0xf4 | push.l #0x80000004 | shift
      push mode | pop g2 | push.l #0x12345678 | push.n #8 | push.n #0 | rev | rev | shl #1 | notc | shr #1
      notc | shiftd | or | done:: br done`,
    cells: { 0x1000: '4f24ee51 12345678 904feef4 80000004 91524f28 12345678 20e4e4e2 dde3ddef e0303030 00000000' },
  },
  {
    title: 'Traps: bkpt, then step',
    source: `.org 0x134 | br on_bkpt | push r0 | pop g2 | ret | .org 0x1000 | start:: push.n #1 | bkpt | inc #4
      shl #1 | done:: br done | .org 0x1100 | on_bkpt:: push lstack | push | pop g1 | inc #1 | pop lstack
      step`,
    cells: { 0x134: '000003f3 80526e30', 0x1000: '213ccce2 00000000', 0x1100: '9a9251ce ba343030' },
  },
];
