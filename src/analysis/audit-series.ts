// What the panel shows of an audit, in any model that has one.
import { InputError } from '../base/diagnostic';
import { byColumn, type Audit, type AuditColumn, type AuditSummary } from '../theory/audit/audit';
import { auditStep, type AuditStep } from '../theory/audit/audit-step';
import { bucketsOf, checkSpanWithin, lengthOf, spansOf, type Buckets, type Span } from './buckets';
import type { QueryContext } from './query';
import { succeeded } from './results';

type Context = Pick<QueryContext, 'analysis' | 'memo' | 'progress'>;

const STEPS_SHOWN = 9;

/** The audited part of a span, which may be none of it. */
export interface AuditSeries extends Buckets {
  summary: AuditSummary;
  means: Record<AuditColumn, number[]>;
  /** The forgiven requests in each bucket. */
  forgiven: number[];
  /** At each edge: the sums from the first request, and the potential there. */
  running: Record<'cost' | 'charge' | 'potential', number[]>;
}

export function auditSeries(context: Context, { policy, ...span }: Span & { policy: string }): AuditSeries {
  checkSpanWithin(context.analysis.summary.requests, span);
  return seriesOfAudit(auditOf(context, policy), span);
}

export function seriesOfAudit({ summary, columns, forgiven }: Audit, span: Span): AuditSeries {
  const to = Math.min(span.to, summary.requests);
  const buckets = to < span.from ? { edges: [to], width: 1 } : bucketsOf({ from: span.from, to });
  const spans = spansOf(buckets);
  const runningSums = (values: number[]) => {
    let sum = 0;
    return [{ from: 1, to: buckets.edges[0] }, ...spans].map((part) => (sum += sumOver(values, part)));
  };
  return {
    ...buckets,
    summary,
    means: byColumn((column) => spans.map((part) => sumOver(columns[column], part) / lengthOf(part))),
    forgiven: spans.map((part) => sumOver(forgiven, part)),
    running: {
      cost: runningSums(columns.cost),
      charge: runningSums(columns.charge),
      potential: buckets.edges.map((edge) => columns.potential[edge - 1] ?? summary.startPotential?.value ?? 0),
    },
  };
}

/** The audited requests around one, or the last of them if it lies beyond. */
export function auditSteps(context: Context, question: { policy: string; request: number }): AuditStep[] {
  const audit = auditOf(context, question.policy);
  const { requests } = audit.summary;
  const first = Math.max(0, Math.min(question.request - Math.ceil(STEPS_SHOWN / 2), requests - STEPS_SHOWN));
  return Array.from({ length: Math.min(STEPS_SHOWN, requests) }, (_, row) =>
    auditStep(audit, first + row, context.analysis.requestName(first + row + 1)),
  );
}

function auditOf(context: Context, policy: string): Audit {
  const audit = context.memo(`audit ${policy}`, () => context.analysis.audit([policy], context.progress)[0]);
  if (!succeeded(audit)) throw new InputError(`Cannot audit ${policy} at k = ${audit.k}: ${audit.error}.`);
  return audit;
}

function sumOver(values: readonly (number | boolean)[], { from, to }: Span): number {
  let sum = 0;
  for (let index = from - 1; index < to; index++) sum += Number(values[index]);
  return sum;
}
