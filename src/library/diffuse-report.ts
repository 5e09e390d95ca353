import type Fraction from 'fraction.js';
import type { Engine } from '../analysis/engine';
import { ignoreProgress, partOf, type Progress } from '../base/progress';
import { diffuseAgainst, diffuseCurve, type DiffuseAnswer, type DiffusePoint } from '../theory/diffuse/diffuse';

export interface DiffuseExtras {
  /** Adds the ratio for a range of other values of ε. */
  curve?: boolean;
  /** Adds the worst adversary's strategy. */
  strategy?: boolean;
}

export interface DiffuseReport extends Omit<DiffuseAnswer, 'strategy'> {
  curve?: DiffusePoint[];
  strategy?: DiffuseAnswer['strategy'];
}

/** What the command prints as JSON, and the library returns. */
export function diffuseReport(
  engine: Engine,
  id: string,
  question: DiffuseExtras & { k: number; epsilon: Fraction },
  progress: Progress = ignoreProgress,
): DiffuseReport {
  const policy = engine.policies.get(id);
  const parts = question.curve ? 2 : 1;
  const { strategy, ...answer } = diffuseAgainst(policy, question, partOf(progress, 0, parts));
  return {
    ...answer,
    ...(question.curve && { curve: diffuseCurve(question.k, [answer], partOf(progress, 1, parts), policy) }),
    ...(question.strategy && { strategy }),
  };
}
