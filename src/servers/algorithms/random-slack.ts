import Fraction from 'fraction.js';
import type { Random } from '../../base/seeded-random';
import type { Algorithm, ServerProblem, Step } from '../algorithm';
import { spread } from '../metrics/metric';
import { expectedRun, type Distribution } from '../randomized-runs';
import { FLOATS, FRACTIONS, type NumberSystem, type Slack } from '../slack/slack-numbers';
import { meetingChances, TreeSlack } from '../slack/tree-slack';
import { TwoServerSlack } from '../slack/two-server-slack';

const FRACTION_REQUESTS = 1000;
const FRACTION_DENOMINATOR = 10n ** 40n;
const FRACTION_WORK = 5e7;

/**
 * With servers at x and y, moves x with probability (d(y, r) + d(x, y) − d(x, r)) / 2d(x, y). On a tree that is the server
 * that a random walk from the request meets first, a rule for any k (Coppersmith, Doyle, Raghavan and Snir).
 */
export const randomSlack: Algorithm<ServerProblem> = {
  id: 'random-slack',
  description: 'Moves a server at random, the nearer more likely: one of two, or of any number on a line or a tree.',
  competitiveRatio: 'k',
  isRandomized: true,
  isExtra: ({ servers }) => servers.length !== 2,
  guarantee: ({ metric, servers }) => ({ ratio: servers.length, against: 'opt', additive: spread(metric, servers) }),
  refuses: ({ metric, servers }) =>
    servers.length === 2 || metric.toward
      ? undefined
      : `random-slack needs a line or a tree, or else two servers, and this trace has ${servers.length}.`,
  limit: {
    measure: 'requests × distinct points (or × k², if k is not 2)',
    size: ({ requests, distinct, servers }) =>
      requests.length * (servers.length === 2 ? distinct : servers.length ** 2),
    most: 10_000_000,
  },
  run: (problem, progress, budget) => ({
    ...expectedRun(problem, () => inFloats(problem), progress, budget),
    fraction: shortFraction(problem),
  }),
  sampler: (problem) => (problem.servers.length === 2 ? undefined : (random) => slackStep(problem, random)),
};

function slackStep({ metric, requests }: ServerProblem, random: Random): Step {
  return (servers, request) => {
    const point = requests[request];
    const chances = meetingChances(metric, servers, point, FLOATS);
    let left = random.unit();
    const [server] = chances.find(([, chance]) => (left -= chance) < 0) ?? chances[0];
    const cost = metric.distance(point, servers[server]);
    servers[server] = point;
    return cost;
  };
}

function start<T>(problem: ServerProblem, numbers: NumberSystem<T>): Slack<T> {
  return problem.servers.length === 2 ? new TwoServerSlack(problem, numbers) : new TreeSlack(problem, numbers);
}

function inFloats(problem: ServerProblem): Distribution {
  const slack = start(problem, FLOATS);
  return {
    serve: (point) => slack.serve(point),
    configurations: () => slack.configurations().map(([places, probability]) => ({ places, probability })),
    get work() {
      return slack.work;
    },
  };
}

function shortFraction(problem: ServerProblem): Fraction | undefined {
  if (problem.requests.length > FRACTION_REQUESTS) return undefined;
  const slack = start(problem, FRACTIONS);
  let total = new Fraction(0);
  for (const point of problem.requests) {
    total = total.add(slack.serve(point));
    if (total.d > FRACTION_DENOMINATOR || (slack.work ?? 0) > FRACTION_WORK) return undefined;
  }
  return total;
}
