title: Does the tolerance needed change with the size of the conference?
# The first three keep the even share at 15 papers; the last two change it to 6 and 30.
instances:
  - { generator: clustered, name: 150 × 30, papers: 150, reviewers: 30 }
  - { generator: clustered, name: 300 × 60, papers: 300, reviewers: 60 }
  - { generator: clustered, name: 1200 × 240, papers: 1200, reviewers: 240 }
  - { generator: clustered, name: 300 × 150, papers: 300, reviewers: 150 }
  - { generator: clustered, name: 300 × 30, papers: 300, reviewers: 30 }
seeds: 20
grid:
  C: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 16, inf]
  costs: [default, cap-only]
