// The engine alone, without start-up and reading.
import { count, measure, measureInTurn, pagingLab, startTable } from './measure.mjs';
import { probe } from './probes.mjs';
import { median } from './summary.mjs';
import { workload } from './workloads.mjs';

const size = (k) => `k = ${count(k)}`;

export function state({ repeat }) {
  const k = 1024;
  const printRow = startTable("Every probability of equitable2's state after 100,000 Zipf(0.9) requests", [
    'work',
    'time',
  ]);
  const [{ runs }] = measureInTurn(
    [probe('state', workload('zipf', '-n', 1e5, '--pages', 20 * k, '--exponent', 0.9), k)],
    repeat,
  );
  const states = runs.map(({ stdout }) => JSON.parse(stdout));
  printRow(
    `${states[0].pages} pages, ${size(k)}`,
    `${median(states.map(({ milliseconds }) => milliseconds)).toFixed(0)} ms`,
  );
}

const GROWTH_SIZES = [10, 1000, 100_000];
const GROWTH_REQUESTS = 2e6;
const GROWTH_TRACES = {
  zipf: (k) => ['--pages', 20 * k],
  loop: () => [],
  scan: () => [],
  yao: () => [],
  'mark-cycle': () => [],
  lazy: () => [],
  cruel: () => ['-p', 'lru'],
};
/** These are stated apart: one runs only at k = 2 and 3, and the other costs more by design. */
const NOT_IN_GROWTH = ['knowledge', 'partition'];

export function growth({ scale }) {
  const sizes = GROWTH_SIZES.map((k) => Math.max(GROWTH_SIZES[0], Math.round(k * scale)));
  const columns = ['policy', ...sizes.map(size), '4 times the requests'];
  const printRow = startTable(
    `Nanoseconds a request: the worst of ${Object.keys(GROWTH_TRACES).join(', ')}; single runs`,
    columns,
  );
  const { policies } = JSON.parse(measure(pagingLab('policies', '--json')).stdout);
  for (const { id } of policies.filter(({ id }) => !NOT_IN_GROWTH.includes(id))) {
    const paces = sizes.map((k) =>
      Object.entries(GROWTH_TRACES).map(([kind, options]) => {
        const trace = workload(kind, '-k', k, '-n', Math.round(GROWTH_REQUESTS * scale), ...options(k));
        return JSON.parse(measure(probe('pace', trace, k, id)).stdout);
      }),
    );
    const worst = paces.map((byTrace) => Math.max(...byTrace.map(([, whole]) => whole)).toFixed(0));
    const total = (part) => paces.flat().reduce((sum, pace) => sum + pace[part], 0);
    printRow(id, ...worst, `${((4 * total(1)) / total(0)).toFixed(1)} times the time`);
  }
}
