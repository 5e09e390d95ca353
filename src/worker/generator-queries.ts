import type { Query } from '../analysis/query';
import { generatorOf } from '../theory/generators/all-generators';

/** The user is waiting in a dialog, so these stay out of the lane of long computations. */
function dialogQuery<Params, Result>(answer: Query<Params, Result>['answer']): Query<Params, Result> {
  return { lane: 'text', needs: 'nothing', answer };
}

export const GENERATOR_QUERIES = {
  generatorDefaults: dialogQuery((_, { kind, k }: { kind: string; k: number }) =>
    Object.fromEntries(generatorOf(kind).options.map((option) => [option.name, option.fallback(k)])),
  ),
  checkGeneratorOption: dialogQuery(({ engine }, { kind, name, text }: Record<'kind' | 'name' | 'text', string>) => {
    const option = generatorOf(kind).options.find((known) => known.name === name);
    option?.parse(text, engine.policies);
  }),
};
