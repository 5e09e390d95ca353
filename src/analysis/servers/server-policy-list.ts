import { SERVER_ALGORITHMS, TASK_ALGORITHMS } from '../../servers/built-in-algorithms';
import type { PolicyInfo } from '../policy-list';

export interface ServerPolicyInfo extends PolicyInfo {
  /** The largest input that it takes, in words, if that is below the limits of any server trace. */
  limit?: string;
}

export function listServerPolicies(): Record<'serverPolicies' | 'taskPolicies', ServerPolicyInfo[]> {
  const [serverPolicies, taskPolicies] = [SERVER_ALGORITHMS, TASK_ALGORITHMS].map(({ listed }) =>
    listed.map(({ id, description, competitiveRatio, isRandomized = false, limit }) => ({
      id,
      description,
      competitiveRatio,
      randomized: isRandomized,
      limit: limit && `${limit.most.toLocaleString('en-US')} ${limit.measure}`,
    })),
  );
  return { serverPolicies, taskPolicies };
}
