import type { Random } from '../base/seeded-random';
import { CacheCounter } from './cache-counter';
import { Layers } from './layers';
import type { Cache, Counter, Expectation, Instance, Policy } from './policy';
import { holdsObjects, SizedCache } from './sized-cache';

/** An initial cache is what requesting its pages leaves behind, least recent first. */
export function initialRequests(instance: Instance): Int32Array {
  return instance.initial.toReversed();
}

function emptyCache(policy: Policy, instance: Instance, random: Random): Cache {
  const cache = policy.createCache(instance, random);
  if (!instance.sizes) return cache;
  if (!holdsObjects(cache)) throw new TypeError(`${policy.id} takes no sizes`);
  return new SizedCache(cache, instance.sizes, instance.events);
}

export function startCache(policy: Policy, instance: Instance, random: Random): Cache {
  const cache = emptyCache(policy, instance, random);
  for (const page of initialRequests(instance)) cache.request(page);
  return cache;
}

/** The fastest way that a policy has to tell its hits from its misses. */
export function startCounter(policy: Policy, instance: Instance, random: Random): Counter {
  const { sizes, events } = instance;
  const fast = sizes
    ? !events && policy.createSizedCounter?.(instance, sizes)
    : policy.createCounter?.(instance, random);
  const counter = fast || new CacheCounter(emptyCache(policy, instance, random));
  counter.count(initialRequests(instance));
  return counter;
}

export function startExpectation(policy: Policy, instance: Instance): Expectation {
  if (!policy.createExpectation) throw new Error(`${policy.id} is deterministic and has no expectation`);
  const expectation = policy.createExpectation(instance);
  for (const page of initialRequests(instance)) expectation.skip(page);
  return expectation;
}

export function startLayers(instance: Instance, forgiveAt?: number): Layers {
  const layers = new Layers(instance, forgiveAt);
  for (const page of initialRequests(instance)) layers.request(page);
  return layers;
}
