import { ensureProgram, Unavailable } from '../../scripts/lib/install.mjs';

/** Skips a test, or all the tests of a `before` hook, and leaves the reason for the reporter. */
export function skip(context: Mocha.Context, reason: string): never {
  const { test } = context;
  Object.assign(test.type === 'hook' ? test.parent : test, { skipReason: reason });
  return context.skip();
}

/** The path of a program. The test is skipped if it is missing and cannot be installed. */
export function programOrSkip(context: Mocha.Context, name: string): string {
  try {
    return ensureProgram(name);
  } catch (error) {
    if (error instanceof Unavailable) skip(context, error.message);
    throw error;
  }
}
