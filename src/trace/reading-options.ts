import type { Format } from './formats/format';

/** One of the options that say how to read a file. */
export interface ReadingOption {
  /** Its field in `ReadOptions`. */
  name: 'format' | 'pageSize' | 'column' | 'fields' | 'base' | 'readsOnly';
  /** Without the `@`. */
  directive: string;
  flag: string;
  /** What it takes: a format's name, bytes as `parsePageSize` reads them, a text, 10 or 16, or nothing. */
  kind: 'format' | 'bytes' | 'text' | 'base' | 'switch';
  help: string;
}

const option = (name: ReadingOption['name'], directive: string, kind: ReadingOption['kind'], help: string) => ({
  name,
  directive,
  flag: `--${directive}`,
  kind,
  help,
});

export const READING_OPTIONS: readonly ReadingOption[] = [
  option('format', 'format', 'format', 'The format of the file; by default, its content decides'),
  option('pageSize', 'page-size', 'bytes', 'Bytes a page, for addresses and byte ranges, such as 100 or 4K'),
  option('column', 'column', 'text', 'The column that holds the pages, by name or by number from 1'),
  option('fields', 'fields', 'text', 'The roles of fields, as in key=host+path,size=bytes,op=4'),
  option('base', 'base', 'base', 'The base of addresses with no 0x: 10 or 16'),
  option('readsOnly', 'reads-only', 'switch', 'Leave out the writes'),
];

/** Whether an option means something to a format. */
export function appliesTo(format: Format, name: ReadingOption['name']): boolean {
  if (name === 'format') return true;
  if (name === 'fields') return format.hasFields === true;
  if (name === 'base') return !format.isBinary && format.options.includes('pageSize');
  return format.options.includes(name);
}
