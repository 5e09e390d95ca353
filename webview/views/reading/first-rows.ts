import type { ReadAs } from '../../../src/analysis/profile-reading';
import { optionsFor, type ReadChoices } from '../../../src/language/read-choices';
import { fieldTitle, outcomeOf, readingNotes } from '../../../src/language/reading-words';
import { roleOf, rolesIn, withRole } from '../../../src/language/role-edits';
import { positionIn, ROLE_HELP, ROLES, type Role } from '../../../src/trace/fields/roles';
import type { PreviewField, PreviewRow } from '../../../src/trace/preview';
import type { Panel } from '../../panel';
import { changeDetector, fill, h } from '../../ui/dom';
import { Section } from '../../ui/section';
import { select } from '../../ui/select';

const MOST_PAGES_IN_A_ROW = 3;
const ROLE_CHOICES = ROLES.map((role) => ({
  value: role,
  label: role === 'ignore' ? 'left out' : role,
  hint: ROLE_HELP[role],
}));

/** The first rows beside the requests that they became, under a list of roles for each field. */
export class FirstRows extends Section {
  private readonly head = h('tr');
  private readonly rows = h('tbody');
  private readonly table = h(
    'div',
    { class: 'first-rows' },
    h('table', { 'aria-label': 'First rows' }, h('thead', {}, this.head), this.rows),
  );
  /** In place of the table, for a file that has no fields. */
  private readonly list = h('p', { class: 'first-requests' });
  private readonly fieldsChanged = changeDetector();
  private lists: ReturnType<typeof select>[] = [];
  private giveRole?: (field: number, role: Role) => void;

  constructor(private readonly panel: Panel) {
    super('First rows');
    this.show(this.table, this.list);
  }

  update(readAs: ReadAs, chosen: ReadChoices): void {
    const { format, fields, rows } = readAs;
    // Roles that were refused stay in the lists, so that the user can go on from them.
    const roles = rolesIn(readAs.roles || (chosen.fields ?? ''), fields);
    this.giveRole = (field, role) =>
      this.panel.override({ format, column: undefined, fields: withRole(roles, field, role, fields) });
    const canChange = fields.length > 0 && optionsFor(format).some(({ name }) => name === 'fields');
    const hasLines = rows.some(({ line }) => line !== undefined);
    const isUsed = fields.map((_, field) => roleOf(roles, field) !== 'ignore' || readAs.roles === '');

    // The lists outlive a change of role, and so keep the keyboard.
    const isNew = this.fieldsChanged(fields.map(fieldTitle), canChange, hasLines);
    if (isNew) {
      this.lists = (canChange ? fields : []).map((field, index) =>
        select(`Role of ${fieldTitle(field)}`, (role) => this.giveRole?.(index, role as Role)),
      );
      fill(
        this.head,
        hasLines && h('th', { scope: 'col', class: 'line' }, 'Line'),
        ...fields.map((field, index) => heading(field, this.lists.at(index)?.element)),
        h('th', { scope: 'col', class: 'became' }, 'Requests'),
      );
    }
    this.lists.forEach((list, field) => {
      const value = roleOf(roles, field);
      list.set({ choices: ROLE_CHOICES, value });
      list.element.classList.toggle('used', value !== 'ignore');
    });
    const rowOf = (row: PreviewRow) =>
      h(
        'tr',
        {},
        hasLines && h('td', { class: 'line' }, String(row.line ?? '')),
        ...isUsed.map((used, field) => cell(row.fields[field], used)),
        requestsCell(row),
      );
    fill(this.rows, ...rows.map(rowOf));
    fill(this.list, ...rows.flatMap(({ requests }) => requests.map(chip)));
    this.table.hidden = fields.length === 0;
    this.list.hidden = fields.length > 0;
    this.element.hidden = rows.length + fields.length === 0;
    this.title = fields.length > 0 ? 'First rows' : 'First requests';
    this.caption(
      canChange && !readAs.roles && 'Give the role key to the field that names the pages.',
      ...readingNotes(readAs),
    );
    if (isNew) this.scrollTo((roles[positionIn(roles) ?? 'key'] ?? []).at(-1));
  }

  /** In a wide table, the field that names the pages is brought beside the requests. */
  private scrollTo(field: number | undefined): void {
    const column = field === undefined ? undefined : this.lists.at(field)?.element.closest('th');
    const requests = this.head.lastElementChild;
    if (!column || !requests) return;
    this.table.scrollLeft += column.getBoundingClientRect().right - requests.getBoundingClientRect().left;
  }
}

function heading(field: PreviewField, list: HTMLElement | undefined): HTMLElement {
  const title = fieldTitle(field);
  return h('th', { scope: 'col' }, h('div', { title: `Field ${field.number}: ${title}` }, title), list);
}

function cell(text = '', isUsed: boolean): HTMLElement {
  return h('td', { class: !isUsed && 'unused' }, h('div', { title: text }, text));
}

function requestsCell(row: PreviewRow): HTMLElement {
  const { pages, remark } = outcomeOf(row, MOST_PAGES_IN_A_ROW);
  const content = h(
    'div',
    { title: `${row.requests.join(' ')} ${remark}` },
    ...pages.map(chip),
    remark && h('i', {}, remark),
  );
  return h('td', { class: 'became' }, content);
}

function chip(page: string): HTMLElement {
  return h('span', { class: 'request' }, page);
}
