import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { run, runTool } from '../../scripts/lib/run.mjs';
import { snapshotRepository } from './repository';

const TEXTBOOK = '7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1';
const CONSUMER = `
import { compare, optimal, parseTrace, type Policy, type PolicyOutcome, type Step } from 'paging-lab';
const [outcome]: PolicyOutcome[] = compare(parseTrace('${TEXTBOOK}'), { k: 3, policies: ['lru'] });
// @ts-expect-error The types are real: a failure has no misses.
void outcome.misses;
console.log('error' in outcome ? outcome.error : String(outcome.misses));
class Mine implements Policy {
  evict({ cache }: Step) {
    return [...cache][0];
  }
}
const [sized] = compare(parseTrace('@size *=2\\n${TEXTBOOK}'), { capacity: 6, policies: [Mine] });
console.log('error' in sized ? sized.error : String(sized.missedBytes));
void optimal(parseTrace('@metric uniform\\n@servers a b\\nc')).then(({ fraction }) => console.log(fraction));
`;

describe('installed outside the checkout', () => {
  let scratch;
  before(() => void (scratch = mkdtempSync(join(tmpdir(), 'paging-lab-'))));
  after(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));

  function packTarball() {
    run('npm', ['pack', '--pack-destination', scratch], { stdio: 'pipe' });
    return join(
      scratch,
      readdirSync(scratch).find((name) => name.endsWith('.tgz')),
    );
  }

  function makeRepository(test) {
    return `git+${pathToFileURL(snapshotRepository(test, join(scratch, 'repository'))).href}`;
  }

  for (const [origin, makeSource] of Object.entries({ 'npm pack': packTarball, 'a git URL': makeRepository })) {
    describe(`from ${origin}`, () => {
      let project;
      before(function () {
        project = { cwd: mkdtempSync(join(scratch, 'project-')), stdio: 'pipe' };
        writeFileSync(join(project.cwd, 'package.json'), '{"private":true}');
        run('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', makeSource(this)], project);
      });

      it('runs the command line', () => {
        const command = join(project.cwd, 'node_modules', '.bin', 'paging-lab');
        const output = run(command, ['run', '-', '-k', '3', '-p', 'lru', '--json'], { ...project, input: TEXTBOOK });
        assert.equal(JSON.parse(output).results[0].misses, 12);
      });

      it('runs a policy file in the sandbox', () => {
        const command = join(project.cwd, 'node_modules', '.bin', 'paging-lab');
        writeFileSync(
          join(project.cwd, 'lru.policy.js'),
          'export default class { evict(s) { return [...s.cache][0]; } }',
        );
        const output = run(command, ['run', '-', '-k', '3', '-p', 'lru.policy.js', '--json'], {
          ...project,
          input: TEXTBOOK,
        });
        assert.equal(JSON.parse(output).results[0].misses, 12);
      });

      it('gives the library, with types, to ES modules and CommonJS', () => {
        mkdirSync(join(project.cwd, 'src'));
        const sources = ['src/use.mts', 'src/use.cts'];
        for (const source of sources) writeFileSync(join(project.cwd, source), CONSUMER);
        runTool('tsc', ['--strict', '--module', 'nodenext', ...sources], project);
        for (const script of ['src/use.mjs', 'src/use.cjs']) {
          assert.equal(run(process.execPath, [script], project).trim(), '12\n24\n3/2');
        }
      });
    });
  }
});
