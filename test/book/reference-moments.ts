/** Gauss and Legendre's five points on [0, 1], with their weights. */
const NODES = [
  [-0.906179845938664, 0.23692688505618908],
  [-0.5384693101056831, 0.47862867049936647],
  [0, 128 / 225],
  [0.5384693101056831, 0.47862867049936647],
  [0.906179845938664, 0.23692688505618908],
].map(([x, weight]) => [(x + 1) / 2, weight / 2]);

/** Times and weights for an integral. It is halved while survival is too steep for five points; under UDD it is linear. */
export function momentsOf(since, until, lives) {
  const [middle, length] = [(since + until) / 2, until - since];
  const isSteep = ({ force }) => force(since) * length > 0.1 && force(since) >= force(middle);
  if (lives.some(isSteep)) return [...momentsOf(since, middle, lives), ...momentsOf(middle, until, lives)];
  return NODES.map(([x, weight], node) => ({ time: since + x * length, share: weight * length, since, node }));
}

/** The polynomial that is 1 at node j and 0 at the others. */
const lagrange = (j, x) => NODES.reduce((p, [at], k) => (k === j ? p : (p * (x - at)) / (NODES[j][0] - at)), 1);

/** At [i][j], the share of node j's payment that stands for the time before node i. */
export const SHARES_BEFORE = NODES.map(([end]) =>
  NODES.map(([, weight], j) => NODES.reduce((sum, [x, w]) => sum + w * end * lagrange(j, x * end), 0) / weight),
);
