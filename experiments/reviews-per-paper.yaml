title: Does the tolerance needed change with q?
# 300 papers and 60 reviewers leave no rounding slack at any q.
instances:
  - { generator: clustered }
  - { generator: stinkers }
seeds: 20
grid:
  C: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 16, inf]
  q: [2, 3, 4, 5]
  costs: [default, cap-only]
