// The policy files that a trace and its choices name.
import type { Choices } from '../analysis/results';
import type { Diagnostic } from '../base/diagnostic';
import { policyFilesIn, type PolicyFile } from '../own/policy-files';
import type { Trace } from '../trace/trace';
import { quotePage } from '../trace/write';

type Header = Pick<Trace, 'directives'>;

/** The paths among some policies, and inside those that combine others. */
export function pathsAmong(policies: readonly string[] = []): string[] {
  return policyFilesIn({ directives: [] }, policies);
}

/** Overridden ones too, since the engine checks every list of policies, and `all` includes them. */
export function policyPaths(trace: Header, ...choices: Choices[]): string[] {
  const chosen = choices.flatMap(({ policies }) => pathsAmong(policies));
  return [...new Set([...policyFilesIn(trace), ...chosen])];
}

/** Says why a file does not run, at the place where the trace names it. */
export function refusalWarnings({ directives }: Header, files: readonly PolicyFile[]): Diagnostic[] {
  const named = directives.find(({ name }) => name === 'policies')?.values ?? [];
  return named.flatMap(({ text, range }): Diagnostic[] => {
    const file = files.find(({ id }) => pathsAmong([text]).includes(id));
    if (!file || !('refusal' in file)) return [];
    return [{ severity: 'warning', message: `${file.id} does not run: ${file.refusal}`, range }];
  });
}

/** A policy as `@policies` takes it: a path with a space or the like needs quotes. */
export function policyAsWritten(id: string): string {
  return /^[\w./:+-]+$/.test(id) ? id : quotePage(id);
}
