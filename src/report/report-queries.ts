import { traceQuery } from '../analysis/query';
import type { Choices } from '../analysis/results';
import { reportData, type ReportOptions } from './report-data';

export const REPORT_QUERIES = {
  reportData: traceQuery(
    'long',
    ({ trace, analysis: { summary } }, params: ReportOptions & { choices: Choices; skippedLines: number }) =>
      reportData({ ...params, trace, summary }, params),
  ),
};
