import { createEngine } from '../analysis/engine';
import { GENERATORS } from '../theory/generators/all-generators';

const { policies } = createEngine();

/** What Generate Trace lists. A worker gives the options' defaults and checks their values. */
export const GENERATOR_WORDS = GENERATORS.map(({ kind, group, description, seeded, ignoresK, options }) => ({
  ...{ kind, group, description, seeded, ignoresK },
  options: options.map(({ name, description, suggestions }) => ({
    name,
    description,
    suggestions: suggestions?.(policies),
  })),
}));
