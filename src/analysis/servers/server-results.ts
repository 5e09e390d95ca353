import type { KnowledgeMixture } from '../../knowledge/knowledge-picture';
import type { PolicyFailure, Total } from '../results';

/** One algorithm on a server trace, whose k is its number of servers. */
export interface ServerResult extends Total {
  k: number;
  method: 'exact' | 'sampled';
  /** The distance moved, plus the tasks' costs in a task system. For a randomized algorithm, its expectation. */
  cost: number;
  /** When sampled, half the width of the 95% interval of `cost`; `null` for a single run. */
  ci95?: number | null;
  /** Why `auto` sampled. */
  sampledBecause?: string;
  /** It is proven that cost ≤ `bound` × the cost of `boundAgainst` + `boundConstant`. */
  bound?: number;
  /** `bound` exactly, for an algorithm whose ratio need not be whole. */
  boundFraction?: string;
  boundAgainst?: string;
  boundConstant?: number;
  steps?: Float64Array;
}

export type ServerOutcome = ServerResult | PolicyFailure;

/** Where everything stands after one request. */
export interface ServerState {
  /** 1-based; 0 is the start. */
  request: number;
  /** The point or the task that was requested; `null` at the start. */
  requested: string | null;
  k: number;
  /** In a task system, the states at which the task's cost is finite. */
  taskCosts?: { state: string; cost: number }[];
  /** On a small trace: the least cost of serving the requests so far and ending at each configuration, least first. */
  workFunction?: WorkValue[];
  policies: (ServerPolicyState | PolicyFailure)[];
}

export interface WorkValue {
  servers: string[];
  value: number;
}

export interface ServerPolicyState {
  policy: string;
  method: 'exact' | 'sampled';
  runs?: number;
  seed?: string;
  /** What this request cost; `null` at the start. */
  cost: number | null;
  total: number;
  /** Likeliest first. A deterministic algorithm has one. */
  configurations: { servers: string[]; probability: number }[];
  /** For a deterministic algorithm. */
  moves?: Move[];
  /** For double coverage. */
  potential?: PotentialStep;
  /** For an algorithm with knowledge states, unless it is sampled. */
  knowledge?: KnowledgeMixture;
}

export interface Move {
  /** Counted from 1. */
  server: number;
  from: string;
  /** The follower's detour. */
  via?: string;
  to: string;
}

/** Φ = k × matching + spread. At every request, `amortized` = cost + ΔΦ is at most `allowed` = k × OPT's cost. */
export interface PotentialStep {
  matching: number;
  spread: number;
  value: number;
  change: number;
  amortized: number;
  allowed: number;
}
