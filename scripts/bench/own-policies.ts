// The processor time of users' own policies. Build first, then: npx tsx scripts/bench/own-policies.ts
import { readFileSync } from 'node:fs';
import { analysisOf, createEngine } from '../../src/analysis/engine';
import { policyFromSource } from '../../src/own/own-policy';
import { BUILT_IN_POLICIES } from '../../src/paging/built-in-policies';

async function timed(what, work) {
  const before = process.cpuUsage();
  const shown = await work();
  const { user, system } = process.cpuUsage(before);
  console.log(`${what}: ${Math.round((user + system) / 1000)} ms (${shown})`);
}

function traceOf(text) {
  return createEngine().parse(text).trace;
}

const zipf = (length, k) =>
  traceOf([...createEngine().generate({ kind: 'zipf', k: String(k), length: String(length), options: {} })].join(''));

/** Loads a template and runs it. */
async function run(name, trace, native = false) {
  const source = readFileSync(`media/policies/${name}.policy.ts`, 'utf8');
  const engine = createEngine({
    policies: BUILT_IN_POLICIES.with(await policyFromSource({ id: 'own', source, native })),
  });
  const [result] = await engine.carryOut(analysisOf(engine.open(trace)).compare({ policies: ['own'] }));
  return result.error ?? `${result.method} ${result.fraction ?? result.misses} misses`;
}

async function main() {
  const textbook = traceOf(readFileSync('examples/textbook.trace', 'utf8'));
  await timed('MARK on the textbook trace, first use', () => run('mark', textbook));
  for (let turn = 0; turn < 3; turn++) await timed('MARK on the textbook trace, again', () => run('mark', textbook));
  const [million, tenMillion] = [zipf(1e6, 1000), zipf(1e7, 1000)];
  await timed('LRU, a million requests, sandbox', () => run('lru', million));
  await timed('LRU, ten million requests, native', () => run('lru', tenMillion, true));
}

void main();
