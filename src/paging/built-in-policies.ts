import { Catalog } from '../base/catalog';
import { arc } from './policies/arc';
import { blindOracle } from './policies/blind-oracle';
import { clock, clockSweep, fifoReinsertion } from './policies/clock';
import { hedge, leader } from './policies/combiners';
import { equitable, equitable2, equitable2At, equitableBounded } from './policies/equitable';
import { fifo } from './policies/fifo';
import { follow } from './policies/follow';
import { fwf } from './policies/fwf';
import { gdsf, landlord } from './policies/greedy-dual';
import { guard } from './policies/guard';
import { knowledge } from './policies/knowledge';
import { largest } from './policies/largest';
import { lfu, mfu } from './policies/lfu';
import { lifo } from './policies/lifo';
import { lirs } from './policies/lirs';
import { lookahead } from './policies/lookahead';
import { lru } from './policies/lru';
import { mark } from './policies/mark';
import { mru } from './policies/mru';
import { opt } from './policies/opt';
import { partition } from './policies/partition';
import { lmarker, lnonmarker, predictiveMarker } from './policies/predicted-marking';
import { random } from './policies/random';
import { rdm } from './policies/rdm';
import { redisLfu, redisLru } from './policies/redis';
import { s3fifo } from './policies/s3fifo';
import { sieve } from './policies/sieve';
import { slru } from './policies/slru';
import { twoQueue } from './policies/two-queue';
import { wtinylfu } from './policies/wtinylfu';
import type { Policy } from './policy';

export const DEFAULT_POLICIES: readonly string[] = ['opt', 'lru', 'fifo', 'mark', 'equitable2'];
export const MAX_LOOKAHEAD = 1_000_000;

export const BUILT_IN_POLICIES = new Catalog<Policy>(
  [
    opt,
    lru,
    fifo,
    mark,
    equitable,
    equitable2,
    equitable2At,
    equitableBounded,
    partition,
    knowledge,
    lookahead,
    follow,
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
    slru,
    wtinylfu,
    clockSweep,
    redisLru,
    redisLfu,
    gdsf,
    landlord,
    largest,
    blindOracle,
    predictiveMarker,
    lmarker,
    lnonmarker,
    guard,
    leader,
    hedge,
  ],
  MAX_LOOKAHEAD,
);
