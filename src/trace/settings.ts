import { InputError, type Range } from '../base/diagnostic';
import { excerpt } from './bytes';
import { parseWishes } from './fields/roles';
import type { Format, Settings } from './formats/format';
import { findFormat, FORMATS } from './formats/all-formats';
import type { ReadOptions } from './reading';
import { READING_OPTIONS } from './reading-options';
import type { ColumnName, Directive } from './trace';

/** The directives that reading uses up. The analysis checks all others. */
export const READING_DIRECTIVES: readonly string[] = READING_OPTIONS.map(({ directive }) => directive);
/** Those of a run with sizes or costs, which may stand above a table or a log. */
export const SIZE_DIRECTIVES: readonly string[] = ['capacity', 'size', 'cost', 'size-change'];
export const CHOICE_DIRECTIVES: readonly string[] = [
  'k',
  'initial',
  'policies',
  'seed',
  'warmup',
  'predictor',
  ...SIZE_DIRECTIVES,
];
/** What such a run needs beside the pages. */
export const SIZED_COLUMNS: readonly ColumnName[] = ['size', 'cost', 'time', 'ttl', 'op'];

const MAX_PAGE_SIZE = 2 ** 36;

/** Lays the options over the directives, and checks both. */
export function resolveSettings(options: ReadOptions, directives: readonly Directive[]): Settings {
  const last = (name: string) => directives.findLast((directive) => directive.name === name);
  const choose = (option: string | number | undefined, name: string): { text: string; range?: Range } | undefined => {
    if (option !== undefined) return { text: String(option) };
    const directive = last(name);
    if (directive && directive.values.length !== 1) throw new InputError(`@${name} takes one value.`, directive.range);
    return directive?.values[0];
  };
  const format = choose(options.format, 'format');
  const pageSize = choose(options.pageSize, 'page-size');
  const base = choose(options.base, 'base');
  const written = last('fields');
  const fields =
    options.fields === undefined
      ? written && parseWishes(written.values.map(({ text }) => text).join(), written.range)
      : parseWishes(options.fields);
  // Where both name the key, an option wins over a directive, and otherwise the fields do.
  const isOutranked = fields?.key && (options.fields !== undefined || options.column === undefined);
  const column = isOutranked ? undefined : choose(options.column, 'column');
  const isPlain = !format || /^(?:csv|trace)$/i.test(format.text);
  return {
    format: format && formatNamed(format.text, format.range),
    pageSize: pageSize && parsePageSize(pageSize.text, pageSize.range),
    column: column?.text,
    fields: column ? { ...fields, key: [column.text] } : fields && Object.keys(fields).length > 0 ? fields : undefined,
    base: base && parseBase(base.text, base.range),
    columns: [...(options.columns ?? []), ...(last('capacity') || fields?.cost ? SIZED_COLUMNS : [])],
    readsOnly: options.readsOnly ?? isOn(last('reads-only')),
    isSettled: !fields && !last('capacity') && isPlain && ['format', 'column', 'page-size'].some(last),
  };
}

/** Whether a directive says that the text below it is in the language, unless another names a format. */
export function impliesLanguage({ name }: { name: string }): boolean {
  return !READING_DIRECTIVES.includes(name) && !SIZE_DIRECTIVES.includes(name) && name !== 'predictor';
}

export function formatNamed(name: string, range?: Range): Format {
  const format = findFormat(name);
  if (format) return format;
  const names = FORMATS.map((known) => known.name).join(', ');
  throw new InputError(`There is no format ${excerpt(name)}; the formats are ${names}.`, range);
}

/** Bytes, as `4096`, `4K` or `2MiB`. */
export function parsePageSize(text: string, range?: Range): number {
  const [, digits, unit = ''] = /^(\d+)(?:([kmg])i?)?b?$/i.exec(text) ?? [];
  const size = Number(digits) * 1024 ** ['', 'k', 'm', 'g'].indexOf(unit.toLowerCase());
  if (size >= 1 && size <= MAX_PAGE_SIZE) return size;
  throw new InputError(`The page size must be a whole number of bytes from 1 to 64G, not ${excerpt(text)}.`, range);
}

export function parseBase(text: string, range?: Range): 10 | 16 {
  if (text === '10' || text === '16') return text === '10' ? 10 : 16;
  throw new InputError(`The base is 10 or 16, not ${excerpt(text)}.`, range);
}

function isOn(directive: Directive | undefined): boolean {
  if (!directive) return false;
  const value = directive.values.map(({ text }) => text.toLowerCase()).join(' ');
  if (['', 'true', 'false'].includes(value)) return value !== 'false';
  throw new InputError('@reads-only takes no value, or true or false.', directive.range);
}
