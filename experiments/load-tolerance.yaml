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
figures:
  - name: gain
    title: What load tolerance buys on synthetic bids, with overload free (cap-only)
    x: C
    y: { field: meanDesirability, title: Change in mean score from C = 0 (lower is better) }
    series: instance
    where: { costs: cap-only }
    relativeTo: { C: 0 }
    legend: Synthetic family
    names: &synthetic { aamas-2015: aamas-2015 (an imitation) }
  - name: trade-off
    x: loadStdDev
    y: meanDesirability
    series: costs
    panels: instance
    independent: [x]
    where: { C: [0, 1, 2, 4, 8, inf] }
    relativeTo: { C: 0 }
    names: *synthetic
