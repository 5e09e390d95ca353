// Is MARK really worse than EQUITABLE? A paper's worth of experiments, with the library alone.
// Run it with `node examples/experiment.mjs`, after `npm run build`.
import { audit, compare, generate, parseTrace, ratio } from 'paging-lab';

const POLICIES = ['lru', 'mark', 'equitable2'];

function printTable(title, rows) {
  console.log(`\n${title}`);
  for (const row of rows)
    console.log(
      row
        .map((cell) => String(cell).padEnd(13))
        .join('')
        .trimEnd(),
    );
}

/** Each policy's exact expected misses on a trace, over OPT's. */
function ratiosOn(text) {
  return compare(parseTrace(text), { policies: POLICIES, method: 'exact' }).map(({ ratioToOpt }) =>
    ratioToOpt.toFixed(3),
  );
}

const worst = [2, 3].map((k) => POLICIES.map((policy) => ratio(policy, { k })));
printTable('1. The worst case, computed. The theorems say k, 2H_k − 1 and H_k.', [
  ['k', ...POLICIES],
  ...worst.map((row) => [row[0].k, ...row.map(({ fraction, tight }) => (tight ? fraction : `≥ ${fraction}`))]),
]);

printTable('2. Every policy on the trace that is worst for each, at k = 3', [
  ['worst for', ...POLICIES],
  ...worst[1].map(({ policy, trace }) => [policy, ...ratiosOn(trace)]),
]);

printTable('3. Ordinary workloads: Zipf over 100 pages, at k = 10', [
  ['exponent', ...POLICIES],
  ...[0.6, 0.9, 1.2].map((exponent) => [
    exponent,
    ...ratiosOn(generate('zipf', { k: 10, length: 2000, pages: 100, exponent })),
  ]),
]);

const [proof] = audit(parseTrace(generate('yao', { k: 3, length: 500 })), { policies: ['equitable2'] });
console.log(`\n4. The proof for equitable2, checked on ${proof.requests} requests: ${proof.violations} violations`);
