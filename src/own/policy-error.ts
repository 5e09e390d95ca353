import { InputError } from '../base/diagnostic';
import { count } from '../base/figures';
import type { MistakeKind, MistakeReport } from './runtime/mistake';

/** Where and how a user's policy went wrong. */
export interface PolicyMistake {
  kind: MistakeKind;
  /** The message without the policy's name and line, for a diagnostic at that line. */
  cause: string;
  /** In the policy's file, counted from 1. A class has none. */
  line?: number;
  /** Counted from 1; 0 for the initial pages. Absent if it was found before any trace ran. */
  request?: number;
}

/** It has no `range`, since that would be a place in the trace. */
export class PolicyError extends InputError {
  readonly mistake: PolicyMistake;
  /** The message without the policy's name, for a row that has it already. */
  readonly summary: string;

  constructor(
    readonly policy: string,
    private readonly report: MistakeReport,
  ) {
    const { kind, message, line, request: number } = report;
    const request = number === undefined ? undefined : Math.max(0, number);
    const when = request === undefined ? '' : request > 0 ? `at request ${count(request)}, ` : 'at the initial pages, ';
    const summary = `${line ? `line ${line}: ` : ''}${when}${message}`;
    super(`${policy}: ${summary}`);
    this.summary = summary;
    this.mistake = { kind, cause: when + message, line, request };
  }

  /** For a mistake on a trace that a search made up, which the user cannot see. */
  withTrace(trace: string): PolicyError {
    return new PolicyError(this.policy, { ...this.report, message: `${this.report.message} (on ${trace})` });
  }
}
