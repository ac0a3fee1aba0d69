title: Do the bonuses get papers an expert?
instances:
  - { generator: clustered, correlation: [1, 0.8, 0.6, 0.4, 0.2, 0] }
  - { generator: skewed-expertise, correlation: [1, 0.8, 0.6, 0.4, 0.2, 0] }
seeds: 20
variants:
  bonuses-times-4: { bonus.knowledgeable: [4000], bonus.expert: [2000] }
grid:
  C: [1]
  costs: [no-bonus, default, bonuses-times-4]
figures:
  - name: bonuses
    x: { field: correlation, title: Correlation of liking with expertise }
    y: [{ field: expertShare, show: value, scale: zero }, meanDesirability]
    series: costs
    panels: family
    relativeTo: { costs: no-bonus }
