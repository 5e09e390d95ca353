import type { Finding } from '../analysis/plans';
import { sortedDistinct } from '../base/sorted-distinct';
import { formatTable, rightAligned } from './text-table';

export interface FindingsLayout {
  rows: 'policies' | 'sizes';
  sizeText: (size: number) => string;
}

/** The miss ratios so far, in at most so many lines. */
export function findingsLines(
  findings: readonly Finding[],
  { rows, sizeText }: FindingsLayout,
  most: number,
): string[] {
  if (findings.length === 0 || most < 3) return [];
  const policies = [...new Set(findings.map(({ policy }) => policy))];
  const sizes = sortedDistinct(findings.map(({ size }) => size));
  const cell = (policy: string, size: number) => {
    const found = findings.find((finding) => finding.policy === policy && finding.size === size);
    return found ? `${found.isSampled ? '~' : ''}${found.missRatio.toFixed(4)}` : '…';
  };
  const table =
    rows === 'sizes'
      ? formatTable(
          rightAligned('size', ...policies),
          sizes.map((size) => [sizeText(size), ...policies.map((policy) => cell(policy, size))]),
        )
      : formatTable(
          [{ title: 'policy' }, ...rightAligned(...sizes.map(sizeText))],
          policies.map((policy) => [policy, ...sizes.map((size) => cell(policy, size))]),
        );
  const heading = `Miss ratios so far${findings.some(({ isSampled }) => isSampled) ? ' (~ sampled)' : ''}`;
  const lines = [heading, ...table.trimEnd().split('\n')];
  return lines.length > most ? [...lines.slice(0, most - 1), `… ${lines.length - most + 1} more`] : lines;
}
