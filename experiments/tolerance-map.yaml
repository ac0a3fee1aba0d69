title: Where does tolerance pay?
# Each setting has both bid words and 40 levels of score. 300 papers and 60 reviewers leave no rounding slack.
instances:
  - { generator: clustered, name: topics, levels: [4, 40], focus: [0, 1, 2, 3, 4], mismatch: [0, 0.5, 1] }
  - { generator: clustered, name: many topics, levels: [4, 40], focus: 4, mismatch: 1, topics: 20 }
  - { generator: clustered, name: breadth, levels: [4, 40], skew: [0, 0.25, 0.5, 1], bids: [10, 30, 100] }
  - { generator: clustered, name: silence, levels: [4, 40], silent: [0, 0.1, 0.2], bids: [10, 30, 100] }
seeds: 10
grid:
  C: [0, 2, inf]
  costs: [cap-only]
figures:
  - name: map-topics
    x: { field: focus, title: 'Topic focus: what a shared topic adds to the fit' }
    y: &gain { field: meanDesirability, title: 'Change in mean score, C = 0 to ∞', limits: [-5, 0] }
    series: mismatch
    panels: levels
    where: { family: topics, C: inf }
    relativeTo: { C: 0 }
  - name: map-breadth
    x: { field: skew, title: 'Skew: how far reviewers differ in breadth' }
    y: *gain
    series: bids
    panels: levels
    where: { family: breadth, C: inf }
    relativeTo: { C: 0 }
    legend: Positive bids per reviewer
