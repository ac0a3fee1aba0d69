title: Does the tolerance needed change with q?
# 300 papers and 60 reviewers leave no rounding slack at any q.
instances:
  - { generator: clustered }
  - { generator: stinkers }
  - { generator: skewed-expertise }
seeds: 10
grid:
  C: [0, 1, 2, 4, 8, inf]
  q: [2, 3, 4, 5]
  costs: [cap-only]
