title: What does an external review committee buy?
# Weight 0 takes the ERC away and leaves the PC's bids as they are. PC papers would then get no review at
# all, so there are none here.
instances:
  - { generator: committee, name: committee, pcPapers: 0, ercWeight: [0, 0.05, 0.1, 0.2] }
seeds: 20
grid:
  C: [1]
  erc.price: [500, 0]
