import { arc } from './policies/arc';
import { clock, fifoReinsertion } from './policies/clock';
import { equitable, equitable2, equitableBounded } from './policies/equitable';
import { fifo } from './policies/fifo';
import { follow } from './policies/follow';
import { fwf } from './policies/fwf';
import { knowledge } from './policies/knowledge';
import { lfu, mfu } from './policies/lfu';
import { lifo } from './policies/lifo';
import { lirs } from './policies/lirs';
import { lookahead } from './policies/lookahead';
import { lru } from './policies/lru';
import { mark } from './policies/mark';
import { mru } from './policies/mru';
import { opt } from './policies/opt';
import { partition } from './policies/partition';
import { random } from './policies/random';
import { rdm } from './policies/rdm';
import { s3fifo } from './policies/s3fifo';
import { sieve } from './policies/sieve';
import { twoQueue } from './policies/two-queue';
import type { Policy } from './policy';

export const DEFAULT_POLICIES: readonly string[] = ['opt', 'lru', 'fifo', 'mark', 'equitable2'];
export const MAX_LOOKAHEAD = 1_000_000;

/** Policies written `name:ℓ`. */
const FAMILIES = new Map([
  ['lookahead', lookahead],
  ['follow', follow],
]);

/** Every policy, in the order that lists show them. A family stands here with ℓ = 1. */
export const POLICIES: readonly Policy[] = [
  opt,
  lru,
  fifo,
  mark,
  equitable,
  equitable2,
  equitableBounded,
  partition,
  knowledge,
  ...[...FAMILIES.values()].map((family) => family(1)),
  rdm,
  random,
  fwf,
  mru,
  lifo,
  clock,
  fifoReinsertion,
  lfu,
  mfu,
  arc,
  twoQueue,
  lirs,
  sieve,
  s3fifo,
];

/** Ids and aliases are case-insensitive; the result's `id` is the usual spelling. */
export function findPolicy(id: string): Policy | undefined {
  const lowered = id.toLowerCase();
  const [, name, length] = /^(.*):(\d+)$/.exec(lowered) ?? [];
  const family = FAMILIES.get(name);
  if (family) return Number(length) <= MAX_LOOKAHEAD ? family(Number(length)) : undefined;
  return POLICIES.find((policy) => policy.id === lowered || policy.aliases?.includes(lowered));
}

/** Whether the id starts with the name of a policy that takes a length. */
export function namesFamily(id: string): boolean {
  return FAMILIES.has(id.toLowerCase().split(':')[0]);
}
