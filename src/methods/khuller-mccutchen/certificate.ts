/** Turns an optimum of the flow into a certificate in the model's terms, for the independent checker. */
import {
  type Certificate,
  type Potentials,
  POTENTIALS_PER_PAPER,
  type Weights,
} from '../../certify/certificate.ts';
import type { Optimum } from './column-generation/column-generation.ts';
import { evennessRange } from './column-generation/lexicographic-weights.ts';
import { reviewerNode } from './reduction/tables.ts';

export function certificateOf(optimum: Optimum): Certificate {
  const { master, pairs, shortfall, mostKept } = optimum;
  const { underused, underserved } = shortfall;
  if (underused.length > 0) return { leastLoadCut: underused.flatMap(({ reviewers }) => reviewers) };

  const { scale, keepReward } = master.weights;
  const certificate: Certificate = {};
  if (underserved.length > 0) certificate.reviewCut = underserved.flatMap(({ reviewers }) => reviewers);
  if (mostKept) certificate.kept = potentialsOf(mostKept, { kept: 1, objective: 0, evenness: 0 });
  // The evenness terms that matter, shifted by this, lie from 0 to below the scale, and so round away.
  const shift = scale > 1 ? -evennessRange(master.reduction, pairs).least : 0;
  certificate.objective = potentialsOf(
    optimum,
    { kept: keepReward, objective: 1, evenness: 0 },
    (potential) => Math.floor((potential + shift) / scale),
  );
  if (scale > 1)
    certificate.evenness = potentialsOf(optimum, { kept: scale * keepReward, objective: scale, evenness: 1 });
  return certificate;
}

function potentialsOf(
  { master, potential }: Optimum,
  weights: Weights,
  convert = (value: number) => value,
): Potentials {
  const { reduction } = master;
  const papers = new Float64Array(POTENTIALS_PER_PAPER * reduction.papers);
  for (let paper = 0; paper < reduction.papers; paper++) {
    for (let kind = 0; kind < reduction.nodesPerPaper; kind++)
      papers[POTENTIALS_PER_PAPER * paper + kind] = convert(potential[reduction.paperNode(paper, kind)]);
  }
  return {
    weights,
    reviewers: potential.subarray(reviewerNode(0, 0), reduction.firstPaperNode).map(convert),
    papers,
    missingReview: convert(master.weights.scale * master.weights.bigM),
  };
}
