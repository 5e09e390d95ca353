// npx tsx scripts/bench/optimal.ts: solves and verifies every reference metric, the solver's loading included in the first.
import { readFileSync } from 'node:fs';
import { solveWithHighs } from '../../src/io/highs-solver';
import { findCertificate } from '../../src/servers/optimal/optimal-programs';

const cases = JSON.parse(readFileSync('test/fixtures/vectors/servers/optimal.json', 'utf8'));
const isTarget = ({ name }) => name === 'octahedron';

async function main() {
  for (const { name, k, distances, ratio, status } of [
    ...cases.filter(isTarget),
    ...cases.filter((one) => !isTarget(one)),
  ]) {
    const [start, cpu] = [performance.now(), process.cpuUsage()];
    const found = await findCertificate(distances, k, solveWithHighs);
    const [wall, { user, system }] = [performance.now() - start, process.cpuUsage(cpu)];
    const isRight = found.ratio === ratio && (found.lowerBound === ratio) === (status === 'tight');
    const times = `${wall.toFixed(0)} ms (${((user + system) / 1000).toFixed(0)} ms of CPU)`;
    console.log(
      `${name}: ${found.lowerBound} to ${found.ratio} in ${times}${isRight ? '' : `, but it should be ${ratio}, ${status}`}`,
    );
    if (!isRight) process.exitCode = 1;
  }
}

void main();
