import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../../scripts/lib/run.mjs';
import { scratchFolder } from '../support/cli';
import { snapshotRepository } from './repository';

describe('a clone with core.autocrlf, as Git for Windows makes it', () => {
  it('has every file byte for byte, and a fixture keeps any line ends', function () {
    const [origin, clone] = ['origin', 'clone'].map((name) => join(scratchFolder(), name));
    mkdirSync(join(origin, 'test', 'fixtures'), { recursive: true });
    writeFileSync(join(origin, 'test', 'fixtures', 'line-ends.trace'), 'a\r\nb\nc\r\n');
    snapshotRepository(this, origin);
    run('git', ['clone', '-c', 'core.autocrlf=true', origin, clone], { stdio: 'pipe' });

    const files = run('git', ['ls-files', '-z'], { cwd: clone, stdio: 'pipe' }).split('\0').filter(Boolean);
    assert.ok(files.includes('test/fixtures/line-ends.trace'));
    const differs = (file) => !readFileSync(join(clone, file)).equals(readFileSync(join(origin, file)));
    assert.deepEqual(files.filter(differs), []);
  });
});
