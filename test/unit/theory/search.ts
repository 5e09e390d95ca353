// Ways to look for a trace that breaks a bound. Random traces seldom do; a short cycle, repeated, adds up a small excess.
import { Random } from '../../../src/base/seeded-random';

export function repeated(cycle, turns) {
  return Array.from({ length: turns }, () => cycle).flat();
}

/** Every word over 0 … letters − 1 of up to `longest` letters, with no letter twice in a row. */
export function* words(letters, longest, start = []) {
  for (let letter = 0; letter < letters && start.length < longest; letter++) {
    if (letter === start.at(-1)) continue;
    yield [...start, letter];
    yield* words(letters, longest, [...start, letter]);
  }
}

/** Climbs by small edits of a prefix and a cycle toward the highest score, and returns the best that it met. */
export function climb(score, { letters, turns, steps, seed = '' }) {
  const random = new Random(`climb ${seed}`);
  const word = (length) => Array.from({ length }, () => random.below(letters));
  const edited = (old) => old.toSpliced(random.below(old.length + 1), random.below(2), ...word(random.below(2)));
  let best = { score: -Infinity };
  let current;
  for (let step = 0; step < steps; step++) {
    const restarts = step % 150 === 0;
    const prefix = restarts ? word(3) : random.below(3) ? current.prefix : edited(current.prefix).slice(0, 12);
    const cycle = restarts ? word(2 + random.below(6)) : edited(current.cycle).slice(0, 14);
    const tried = { prefix, cycle, score: score([...prefix, ...repeated(cycle, turns)]) };
    if (restarts || tried.score >= current.score) current = tried;
    if (tried.score > best.score) best = tried;
  }
  return best;
}

/** Tries every short cycle, and then climbs. */
export function worstFound(score, { longest, ...options }) {
  let worst = climb(score, options);
  for (const cycle of words(options.letters, longest)) {
    const tried = { cycle, score: score(repeated(cycle, options.turns)) };
    if (tried.score > worst.score) worst = tried;
  }
  return worst;
}

/** A constant hides much of an excess over a few turns, so this tries the cycle that was found over many more. */
export function prolonged(score, found, turns) {
  return { ...found, score: Math.max(found.score, score([...found.prefix, ...repeated(found.cycle, turns)])) };
}
