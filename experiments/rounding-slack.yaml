title: How much of the tolerance does rounding give away?
# The target load is 16 throughout, which leaves 57, 45, 30, 15 and 0 places unused.
instances:
  - { generator: clustered, papers: [301, 305, 310, 315, 320] }
seeds: 20
grid:
  C: [0, 1, 2, inf]
  costs: [cap-only]
