// The method of Bein, Larmore and Reischuk, "Knowledge State Algorithms: Randomization with Limited Information".
// Paging is its case in which all points are 1 apart: a page is a point, and a cache is a configuration.

/** A state's points are the letters a, b, c, …; `*` is a point that it does not name. Numbers are fractions. */
export interface KnowledgeState {
  /** Groups of letters that are interchangeable. Each group is kept most recent first, and its first has the row. */
  alike?: string[];
  /** The pairs at distance 2. All others are 1 apart. */
  far?: string[];
  /** The probability of each configuration. */
  distribution: Record<string, string>;
  /** The estimate of OPT's offset function: as layers, or by its values on the configurations that support it. */
  estimator: string | Record<string, number>;
  potential: string;
  /** By request: a letter, or `*` and then the letters at distance 2 from it. A request with no row changes nothing. */
  rows: Record<string, KnowledgeRow>;
}

export interface KnowledgeRow {
  /** Equally likely next states, each a name followed by its points. One that is listed twice is twice as likely. */
  subsequents: string[];
  cost: string;
  adjustment: string;
}

export interface KnowledgeTable {
  title: string;
  k: number;
  ratio: string;
  /** How many points may be at distance 2 from one: none in paging, and 1 in a cross polytope. */
  mostFar: number;
  /** The first is a cone, where the algorithm starts. */
  states: Record<string, KnowledgeState>;
}

export function row(subsequents: string, cost: string, adjustment: string): KnowledgeRow {
  return { subsequents: subsequents.split(' '), cost, adjustment };
}
