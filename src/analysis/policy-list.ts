import { POLICIES } from '../paging/built-in-policies';

export interface PolicyInfo {
  id: string;
  description: string;
  competitiveRatio: string;
  randomized: boolean;
}

export function listPolicies(): PolicyInfo[] {
  return POLICIES.map(({ id, description, competitiveRatio, createExpectation }) => ({
    id,
    description,
    competitiveRatio,
    randomized: createExpectation !== undefined,
  }));
}
