export type Cell = string | number | null | undefined;

/** `missesLower` and `missesUpper` are the ends of `missesBounds`. */
export function cellsOf(record: object, columns: readonly string[]): Cell[] {
  const fields = record as Record<string, Cell | number[]>;
  return columns.map((column) => {
    const value = fields[column] ?? fields[column.replace(/(Lower|Upper)$/, 'Bounds')];
    return Array.isArray(value) ? value[Number(column.endsWith('Upper'))] : value;
  });
}

/** One line of CSV. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function csvLine(cells: readonly Cell[]): string {
  return `${cells.map(csvField).join(',')}\n`;
}

function csvField(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const text = /^(\s*[=+\-@]|[\t\r])/.test(cell) && !/^-\d+(\.\d+)?$/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
