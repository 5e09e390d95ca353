import { crossPolytopeOrder2, serverKnowledge } from '../../servers/algorithms/server-knowledge';
import { SERVER_ALGORITHMS } from '../../servers/built-in-algorithms';
import { AUDITABLE_SERVERS } from '../../theory/audit/server-audit';
import type { Summary } from '../model';
import type { ServerSetup } from './server-setup';

/** The panel's views that mean something for a server trace. One that no algorithm suits is left out. */
export function serverViews({ problem, space, contender }: ServerSetup): Pick<Summary, 'views' | 'policiesByView'> {
  const common = ['costs', space.edges.length > 0 ? 'network' : 'paths'];
  if ('tasks' in problem) return { views: [...common, 'lookahead'] };

  const applicable = (ids: string[]) => ids.filter((id) => contender(id)?.applies);
  const deterministic = SERVER_ALGORITHMS.listed.filter(({ id, isRandomized }) => !isRandomized && id !== 'opt');
  const policiesByView = {
    knowledge: applicable([serverKnowledge.id, crossPolytopeOrder2.id]),
    audit: applicable(AUDITABLE_SERVERS),
    'ratio-on': applicable(deterministic.map(({ id }) => id)),
  };
  const withPolicies = Object.entries(policiesByView).flatMap(([view, ids]) => (ids.length > 0 ? view : []));
  const hasPotential = space.metric.kind === 'line' || space.metric.kind === 'tree';
  return { views: [...common, ...(hasPotential ? ['potential'] : []), ...withPolicies, 'optimal'], policiesByView };
}
