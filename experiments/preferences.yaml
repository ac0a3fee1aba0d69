title: Do reviewers get the papers that they wanted?
instances:
  - { generator: stinkers }
  - { generator: clustered }
  - { generator: skewed-expertise }
  - { generator: aamas-2015 }
seeds: 20
grid:
  C: [0, 1, 2, 4]
references: [random, greedy, affinity, ideal]
