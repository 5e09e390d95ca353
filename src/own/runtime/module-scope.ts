// How a policy's file is evaluated, in the same way in the sandbox and natively.
import { Mistake } from './mistake';
import type { PolicyModule } from './policy-runtime';
import type { Variable } from './surroundings';

/** They would make two runs differ, or reach outside. */
const WITHHELD = ['Date', 'performance', 'crypto', 'console', 'process', 'globalThis', 'fetch', 'setTimeout'];
const ADVICE: Record<string, string> = {
  Date: '; count requests in a field to tell the time',
  console: '; step.because(text) shows a text in Steps',
};
const GIVEN = ['exports', 'require', 'Math', ...WITHHELD];

export type WrappedModule = (...given: unknown[]) => (expression: string) => unknown;

/** The text of a `WrappedModule`, with each line where it was. Its result evaluates in the file's own scope. */
export function wrapModule(code: string): string {
  return `(function (${GIVEN.join()}) { 'use strict'; return (() => { ${code}\n;return (pagingLabText) => eval(pagingLabText); })(); })`;
}

export function evaluateModule(wrapped: WrappedModule, code: string): PolicyModule {
  const exported: { default?: unknown } = {};
  const refuseImport = (name: string) => {
    throw new Mistake('import', `it imports ${JSON.stringify(name)}; a policy can only use import type`);
  };
  const math = Object.create(Math, { random: { value: withheld('Math.random', '; use step.random') } }) as object;
  const inScope = wrapped(exported, refuseImport, Object.freeze(math), ...WITHHELD.map((name) => withheld(name)));

  const variables: Variable[] = [];
  for (const name of new Set(code.match(/[\p{ID_Start}_$][\p{ID_Continue}$]*/gu))) {
    if ([...GIVEN, 'this', 'arguments'].includes(name)) continue;
    try {
      const read = inScope(`() => ${name}`) as () => unknown;
      const value = read();
      if (!(name in globalThis) || !Object.is(value, Reflect.get(globalThis, name))) variables.push([name, read]);
    } catch {
      // Most words are no variable of the file.
    }
  }
  return { Class: exported.default, variables: [...variables, ['export', () => exported]] };
}

function withheld(name: string, advice = ADVICE[name] ?? ''): unknown {
  const refuse = () => {
    throw new Mistake('unavailable', `a policy cannot use ${name}${advice}`);
  };
  return new Proxy(function () {}, { get: refuse, set: refuse, apply: refuse, construct: refuse });
}
