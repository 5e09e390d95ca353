import { ROLES, type Role, type Roles, spellRoles } from './fields/roles';
import type { Trace } from './trace';

export const PREVIEW_ROWS = 10;
const MAX_FIELDS = 200;
const MAX_REQUESTS_SHOWN = 16;
const MAX_TEXT_LENGTH = 200;

/** How a file was read, as plain JSON. A file that was refused has as much of it as could be told. */
export interface Preview {
  /** Empty for a list of requests, which has no fields. */
  fields: PreviewField[];
  /** The value of the `fields` option that names the roles in use. */
  roles: string;
  /** The first rows; in a list, the first requests. */
  rows: PreviewRow[];
  /** The rows that became no request, by reason. */
  skipped: { reason: string; count: number }[];
  /** In requests, where the format tells them apart. Writes count even where the reads-only option drops them. */
  reads?: number;
  writes?: number;
  /** Where addresses or ranges were cut into pages. */
  pageSize?: number;
  base?: 10 | 16;
}

export interface PreviewField {
  /** From 1. */
  number: number;
  /** Empty where the file gives none. */
  name: string;
  /** Absent for a field that is left out. */
  role?: Role;
}

export interface PreviewRow {
  /** From 1. Absent in a binary file and in a list. */
  line?: number;
  fields: string[];
  /** The names of its first pages. */
  requests: string[];
  /** The number of its requests in all. */
  count: number;
  /** Why it made no request. */
  note?: string;
}

interface NotedRow extends Omit<PreviewRow, 'requests'> {
  /** The index of its first request. */
  first: number;
}

/** Scanners write the preview through this. */
export class PreviewRecorder {
  readonly rows: NotedRow[] = [];
  readonly skipped = new Map<string, { count: number }>();
  names: readonly string[] = [];
  roles: Roles = {};
  hasOperations = false;
  reads = 0;
  writes = 0;
  pageSize?: number;
  base?: 10 | 16;

  get isFull(): boolean {
    return this.rows.length >= PREVIEW_ROWS;
  }

  describe(names: readonly string[], roles: Roles = {}): void {
    this.names = names;
    this.roles = roles;
  }

  addRow(row: NotedRow): void {
    if (!this.isFull) this.rows.push({ ...row, fields: row.fields.slice(0, MAX_FIELDS).map(shorten) });
  }

  /** Shows rows that were not read, so that a user can give their fields roles. */
  showUnread(names: readonly string[], rows: readonly string[][]): void {
    this.describe(names);
    for (const fields of rows) this.addRow({ fields, first: 0, count: 0, note: 'not read' });
  }

  toPreview({ requests, names }: Trace): Preview {
    const { roles, reads, writes, pageSize, base } = this;
    const fields = this.names.slice(0, MAX_FIELDS).map((name, field) => {
      const role = ROLES.find((known) => known !== 'ignore' && roles[known]?.includes(field));
      return { number: field + 1, name: shorten(name), ...(role && { role }) };
    });
    const rows = this.rows.map(({ first, ...row }) => {
      const shown = requests.subarray(first, first + Math.min(row.count, MAX_REQUESTS_SHOWN));
      return { ...row, requests: Array.from(shown, (page) => shorten(names.nameOf(page))) };
    });
    return {
      fields,
      roles: spellRoles(roles, this.names),
      rows,
      skipped: [...this.skipped].map(([reason, { count }]) => ({ reason, count })),
      ...(this.hasOperations && { reads, writes }),
      ...(pageSize !== undefined && { pageSize, ...(base && { base }) }),
    };
  }
}

function shorten(text: string): string {
  return text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text;
}
