title: Do the bonuses get papers an expert?
instances:
  - { generator: clustered, correlation: [1, 0.8, 0.6, 0.4, 0.2, 0] }
  - { generator: skewed-expertise, correlation: [1, 0.8, 0.6, 0.4, 0.2, 0] }
seeds: 20
grid:
  C: [1]
  costs: [no-bonus, default]
