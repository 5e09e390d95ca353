/**
 * A randomized algorithm with the proof of its ratio, and an adversary with the proof of a lower bound. It is plain
 * JSON: points count from 0, fractions are strings, and the lists of a state go by configuration unless they say so.
 */
export interface Certificate {
  k: number;
  distances: number[][];
  ratio: string;
  lowerBound: string;
  /** Every set of k points. */
  configurations: number[][];
  /** The state of each configuration's cone. */
  starts: Link[];
  states: CertifiedState[];
}

export interface CertifiedState {
  offsets: number[];
  distribution: string[];
  potential: string;
  /** By request. */
  next: Link[];
  /** In the states that the adversary visits. */
  adversary?: {
    /** By request, its probability. */
    requests: string[];
    /** The values V of the lower bound. */
    values: string[];
  };
}

export interface Link {
  state: number;
  /** What that state calls each point. */
  renaming: number[];
}
