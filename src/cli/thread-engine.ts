// The whole engine, for a thread that needs it. The build leaves it out of the threads' own bundle.
import { createEngine, type Engine } from '../analysis/engine';
import type { PolicyFile } from '../own/policy-files';

/** By their policy files. */
const engines = new Map<string, Promise<Engine>>();

export function engineWith(policyFiles: readonly PolicyFile[]): Promise<Engine> {
  const key = JSON.stringify(policyFiles);
  const loading = engines.get(key) ?? createEngine().withPolicyFiles(policyFiles);
  engines.set(key, loading);
  return loading;
}
