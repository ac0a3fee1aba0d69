title: How much load tolerance is enough?
instances:
  - { generator: uniform }
  - { generator: stinkers }
  - { generator: clustered }
  - { generator: skewed-expertise }
  - { generator: aamas-2015 }
  - { generator: committee }
seeds: 20
grid:
  C: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 16, inf]
  costs: [default, cap-only]
