title: The synthetic instances on which the rule for C is fitted
# One instance of each setting. They vary what real conferences vary: the load, the slack, the number of bids,
# how far some reviewers are in more demand than others, and bid words against fine scores. The family
# aamas-2015 is left out, because it was fitted to real bids on which the rule is tested.
# prettier-ignore
instances:
  - { generator: clustered, seed: 101, papers: 200, reviewers: 40, levels: [4, 40], bids: [10, 30], skew: [0, 0.25, 0.5], focus: [0, 2, 4] }
  - { generator: clustered, seed: 102, papers: 200, reviewers: 65, levels: [4, 40], bids: [8, 20], skew: [0, 0.25, 0.5], mismatch: [0, 0.5, 1] }
  - { generator: clustered, seed: 103, papers: 200, reviewers: 100, levels: [4, 40], bids: [8, 20], skew: [0, 0.5, 1], topics: [4, 20] }
  - { generator: clustered, seed: 104, papers: 150, reviewers: 160, levels: [4, 40], bids: [8, 20], skew: [0, 0.5, 1], silent: [0, 0.2] }
  - { generator: clustered, seed: 105, papers: 300, reviewers: 85, levels: 4, dislike: 0.04, correlation: 1, bids: [10, 20, 40], skew: [0, 0.25, 0.5], silent: [0, 0.1] }
  - { generator: stinkers, seed: 106, papers: 200, reviewers: [47, 120], levels: [4, 40], bids: [10, 30], silent: [0, 0.1] }
  - { generator: affinity, seed: 107, papers: 200, reviewers: [60, 100, 150, 250], topics: [8, 30, 150], paperSkew: [0, 0.9, 1.5] }
grid:
  C: [0..16, inf]
  costs: [cap-only]
