title: What does tolerance buy on real bids and affinities?
# The files are public but not ours to ship: docs/study.md says where to get them. Name their folder with
# --relative-to. Three sets of bids have no category for no answer, so their "no" is read as that.
instances:
  - { name: AAMAS 2015, file: preflib/00037-00000001.cat }
  - { name: AAMAS 2016, file: preflib/00037-00000002.cat }
  - { name: AAMAS 2021, file: preflib/00037-00000003.cat, bids: { no: 25 } }
  - { name: AI conference 1, file: preflib/00039-00000001.cat, bids: { no: 25 } }
  - { name: AI conference 3, file: preflib/00039-00000003.cat, bids: { no: 25 } }
  - { name: MIDL, file: openreview/midl-scores.csv }
  - { name: MIDL without empty reviewers, file: openreview/midl-scores.csv, withoutEmptyReviewers: true }
  - { name: SIGIR, file: openreview/sigir-scores.csv }
  - { name: Gold SPECTER, file: openreview/gold-specter-scores.csv }
  - { name: Gold TPMS, file: openreview/gold-tpms-scores.csv }
  - { name: AAMAS 2015 as scored by Xu, file: openreview/xu-aamas2015-scores.csv }
  - { name: AI conference 3 as scored by Xu, file: openreview/xu-preflib3-scores.csv }
grid:
  - { C: [0..32, inf], costs: cap-only }
  - { C: [0, 1, 2, 4, inf], costs: [default, affinity] }
  - { C: [0, inf], costs: cap-only, q: [2, 4] }
figures:
  - name: real-bids
    x: C
    y:
      [
        { field: meanDesirability, title: Change in mean score },
        { field: yesReviews, title: More reviews by someone who said yes },
      ]
    series: instance
    where:
      instance: [AAMAS 2015, AAMAS 2016, AAMAS 2021, AI conference 1, AI conference 3]
      costs: cap-only
      q: 3
      C: [0..12, inf]
    relativeTo: { C: 0 }
    legend: ''
