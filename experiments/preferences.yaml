title: Do reviewers get the papers that they wanted?
instances:
  - { generator: stinkers }
  - { generator: clustered }
  - { generator: skewed-expertise }
  - { generator: aamas-2015 }
seeds: 10
grid:
  - { C: [0, 1, 2, 4, inf], costs: [default, cap-only] }
  - { C: [0], method: [random, greedy, affinity] }
  - { C: [inf], method: [affinity, ideal] }
figures:
  - name: preferences
    x: C
    y: [{ field: topChoiceShare, scale: zero }, { field: worstReviewerMean, scale: zero }]
    series: instance
    where: { method: optimal, costs: cap-only }
    legend: Synthetic family
