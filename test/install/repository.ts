import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from '../../scripts/lib/run.mjs';
import { programOrSkip, skip } from '../support/skip';

/** Commits the files as they are now, so that uncommitted changes are tested too, over any that `cwd` holds. */
export function snapshotRepository(context: Mocha.Context, cwd: string): string {
  const program = programOrSkip(context, 'git');
  if (!existsSync(join(root, '.git'))) skip(context, 'this folder is not a git clone');
  const files = run(program, ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { stdio: 'pipe' });
  for (const file of files.split('\0')) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(cwd, file));
  }
  const git = (...args) => run(program, args, { cwd, stdio: 'pipe' });
  git('init');
  git('add', '.');
  git('-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '--no-gpg-sign', '-m', 'Snapshot');
  return cwd;
}
