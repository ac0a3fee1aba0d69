/** What people and conference systems call their columns. In each list, an earlier name wins. */
export const PAPER_NAMES = ['paper', 'paper id', 'submission #', 'submission id', 'submission', 'proposal'];
export const REVIEWER_NAMES = ['reviewer', 'reviewer id', 'member #', 'bidder', 'email'];
