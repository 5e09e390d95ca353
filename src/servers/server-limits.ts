/** What any problem may hold. Each algorithm may have a lower limit of its own. */
export const LIMITS = {
  requests: 1_000_000,
  servers: 100,
  /** Requests × servers: a run keeps every position. */
  positions: 5_000_000,
  /** Of a tree or a graph, or states of a task system. All pairs of distances may be kept. */
  points: 4000,
  edges: 20_000,
  /** Tasks × states, and requests × states. */
  taskCosts: 5_000_000,
  lookahead: 1000,
  /** Whole numbers up to here add exactly, with room for intermediate sums, and print exactly as decimals. */
  units: 1e15,
};
