/** The panel shows a plot's title while it waits for the figures. */
export const PLOT_TITLES = {
  missLanes: 'Expected misses per request',
  cumulativeMisses: 'Cumulative misses',
  cumulativeCost: 'Cumulative cost',
  noise: 'Ratio to OPT against prediction error',
  follower: 'What the online follower pays',
  diffuse: 'Ratio against ε',
  cycle: 'The worst cycle',
  auditLanes: 'Request by request',
  auditTotals: 'Running totals',
  popularity: 'Popularity',
  reuse: 'Reuse distance',
};
