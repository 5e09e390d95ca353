import { faintnessOf, type Faintness } from '../../../src/plots/descriptions/faintness';
import type { Panel } from '../../panel';

export function faintPolicies({ policies, document }: Panel): Faintness {
  return faintnessOf(policies, document?.snapshot.outcomes ?? []);
}
