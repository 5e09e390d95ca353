import { InputError, type Diagnostic } from '../../base/diagnostic';
import { zeros, type Memory } from '../../base/memory';
import type { Directive, Trace } from '../../trace/trace';
import { parseBytes } from '../capacities';

const RULES = {
  size: { parse: parseBytes, example: 'a=100 b=2K *=1', rule: 'a whole number of bytes' },
  cost: {
    parse: (text: string) => (/^\d{1,15}$/.test(text) ? Number(text) : NaN),
    example: 'a=5 *=1',
    rule: 'a whole number',
  },
};

/**
 * Each request's size or cost: its page's in `@size` or `@cost`, else the column's, else that of `*`, else the
 * fallback. Without such a directive it is the column itself, if that needs no filling in.
 */
export function requestValues(
  trace: Trace,
  name: 'size' | 'cost',
  { memory, diagnostics, fallback = NaN }: { memory: Memory; diagnostics: Diagnostic[]; fallback?: number },
): Float64Array | undefined {
  const column = trace.columns?.[name];
  const directives = trace.directives.filter((directive) => directive.name === name);
  if (directives.length === 0 && (Number.isNaN(fallback) || !column?.some(Number.isNaN))) return column;

  const { named, others = fallback } = readPairs(trace, directives, name, diagnostics);
  const unnamed = column || !Number.isNaN(others) ? -1 : named.findIndex(Number.isNaN);
  if (unnamed >= 0) {
    const message = `The page ${JSON.stringify(trace.names.nameOf(unnamed))} has no ${name}; give it one, or all others one with *=1`;
    throw new InputError(message, directives[0].range);
  }
  const values = zeros<Float64Array>(memory, Float64Array, trace.requests.length);
  trace.requests.forEach((page, index) => {
    const stated = Number.isNaN(named[page]) ? (column?.[index] ?? NaN) : named[page];
    values[index] = Number.isNaN(stated) ? others : stated;
  });
  return values;
}

function readPairs(trace: Trace, directives: Directive[], name: 'size' | 'cost', diagnostics: Diagnostic[]) {
  const { parse, example, rule } = RULES[name];
  const named = new Float64Array(trace.distinct).fill(NaN);
  const seen = new Set<string>();
  let others: number | undefined;
  for (const directive of directives) {
    if (directive.values.length === 0) throw new InputError(`@${name} needs values, as in ${example}`, directive.range);
    for (const { text, range } of directive.values) {
      const [, page, written] = /^(.+)=([^=]*)$/s.exec(text) ?? [];
      if (!page) throw new InputError(`@${name} takes pairs such as ${example}, not ${JSON.stringify(text)}`, range);
      const [value, id, quoted] = [parse(written), trace.names.idOf(page), JSON.stringify(page)];
      if (Number.isNaN(value))
        throw new InputError(`The ${name} of ${quoted} must be ${rule}, not ${JSON.stringify(written)}`, range);
      if (seen.has(trace.names.normalize(page))) throw new InputError(`The ${name} of ${quoted} is given twice`, range);
      seen.add(trace.names.normalize(page));
      if (page === '*') others = value;
      else if (id !== undefined) named[id] = value;
      else
        diagnostics.push({
          severity: 'warning',
          message: `The page ${quoted} has a ${name}, but is never requested`,
          range,
        });
    }
  }
  return { named, others };
}
