import type { Quantity } from '../arithmetic';
import { byColumn, type Audit, type AuditColumn } from './audit';

export interface AuditStep extends Record<AuditColumn, Quantity> {
  /** Counted from 1. */
  request: number;
  page: string;
  /** Whether the true OPT misses. A policy that forgives may be charged at other times, and no more in all. */
  optPays: boolean;
  forgiven: boolean;
}

export function auditStep({ columns, fractions, forgiven, optPays }: Audit, index: number, page: string): AuditStep {
  return {
    request: index + 1,
    page,
    ...byColumn((column) => ({ value: columns[column][index], fraction: fractions?.[column][index] })),
    optPays: optPays[index],
    forgiven: forgiven[index],
  };
}
