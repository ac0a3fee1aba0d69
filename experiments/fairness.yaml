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
    y: { field: maxStinkers, scale: zero }
    series: [method, costs]
    panels: levels
