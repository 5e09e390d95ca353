import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { builtFile, cli, scratchFile } from '../../support/cli';
import { skip } from '../../support/skip';
import { skewedRequests } from '../paging/helpers';

describe('paging-lab run gives the same results', () => {
  let args;
  let expected;
  before(() => {
    const file = scratchFile('kernels.trace', `@initial 7 x\n${skewedRequests(100_000, 3000).join('\n')}`);
    const choices = ['-k', '2,200', '-p', 'opt,arc,fifo,equitable2', '--method', 'sample', '--runs', '2'];
    args = ['run', file, ...choices, '--warmup', '5000', '--steps', '--csv', '--threads', '1'];
    expected = cli(args);
    assert.equal(expected.stdout.trimEnd().split('\n').length, 1 + 2 * 4 * 100_000, expected.stderr);
  });

  function assertSame(program, before) {
    const options = { encoding: 'utf8', maxBuffer: 2 ** 28 } as const;
    const { status, stdout, stderr } = spawnSync(program, [...before, builtFile('cli.js'), ...args], options);
    assert.deepEqual([status, stderr], [0, '']);
    assert.ok(stdout === expected.stdout);
  }

  it('without WebAssembly', () => {
    assertSame(process.execPath, ['-r', scratchFile('no-wasm.cjs', 'delete globalThis.WebAssembly;')]);
  });

  it('with too little address space for WebAssembly', function () {
    if (process.platform !== 'linux') skip(this, 'only Linux enforces ulimit -v');
    assertSame('bash', ['-c', 'ulimit -v 4000000; exec "$@"', 'bash', process.execPath]);
  });
});
