title: Do real bids agree?
# The files are public but not ours to ship: docs/study.md says where to get them. Name their folder with
# --relative-to. In three of them, "no" stands for no answer.
instances:
  - { name: AAMAS 2015, file: preflib/00037-00000001.cat }
  - { name: AAMAS 2021, file: preflib/00037-00000003.cat, bids: { no: 25 } }
  - { name: AI conference 1, file: preflib/00039-00000001.cat, bids: { no: 25 } }
  - { name: AI conference 3, file: preflib/00039-00000003.cat, bids: { no: 25 } }
  - { name: MIDL, file: openreview/midl-scores.csv }
grid:
  C: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 16, inf]
  costs: [default, cap-only]
