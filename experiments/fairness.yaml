title: Do the fairness arcs spread the stinkers?
instances:
  - { generator: stinkers, name: stinkers, levels: [40, 4], share: [0.05, 0.1, 0.2, 0.3] }
seeds: 20
grid:
  C: [1]
  costs: [no-fairness, default]
references: [random]
figures:
  - name: fairness
    x: { field: share, title: Share of papers made stinkers }
    # A reviewer's share of the reviews of stinkers: 3 × 46.7 / 60, and 3 × 104 / 60. `npm run reproduce` checks them.
    y: { field: maxStinkers, scale: zero, rules: { even spread at 0.1: 2.3, even spread at 0.3: 5.2 } }
    series: [method, costs]
    panels: levels
    names: { no-fairness: without the arcs, default: with the arcs }
