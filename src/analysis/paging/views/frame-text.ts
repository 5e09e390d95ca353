import { capped, count } from '../../../base/figures';
import { printable } from '../../../base/printable';
import { byteSize } from '../../capacities';
import type { FrameCell, FrameColumn, Frames } from './frames';
import { outcomeWords } from './step-words';

/** Wider tables do not fit a page, so they are cut into several. */
const MOST_COLUMNS = 20;
const LETTERS_PER_LINE = 60;
const MOST_VICTIMS = 4;

interface Markup {
  text(plain: string): string;
  bold(marked: string): string;
  /** What `bold` looks like. */
  boldWords: string;
  /** Follows a page whose mark or reference bit is set. */
  bit: string;
  hit: string;
  miss: string;
}

export interface FrameTextOptions {
  /** Lists each eviction with its reason. */
  reasons?: boolean;
}

const TERMINAL: Markup = {
  text: (plain) => plain,
  bold: (marked) => `[${marked}]`,
  boldWords: 'in brackets',
  bit: '•',
  hit: 'hit',
  miss: 'miss',
};

const MARKDOWN: Markup = {
  text: (plain) => oneLine(plain).replace(/[\\`*_[\]<>|&~$!]/g, '\\$&'),
  bold: (marked) => `**${marked.trim()}**`,
  boldWords: 'bold',
  bit: '•',
  hit: 'hit',
  miss: 'miss',
};

const LATEX_WORDS: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '×': '$\\times$',
  '"': '\\texttt{"}',
  // The braces keep -- and the like from joining into one sign.
  '-': '{-}',
  '`': '{`}',
  "'": "{'}",
};

const LATEX: Markup = {
  text: (plain) => oneLine(plain).replace(/[\\^~<>|×"`'#$%&_{}-]/g, (sign) => LATEX_WORDS[sign] ?? `\\${sign}`),
  bold: (marked) => `\\textbf{${marked}}`,
  boldWords: 'bold',
  bit: '$^\\bullet$',
  // Words would make twenty columns wider than the page.
  hit: '$\\surd$',
  miss: '$\\times$',
};

/** For a terminal: the caption, the tables as rows of cells, and the reasons. */
export function frameTableAsPlainParts(frames: Frames, { reasons }: FrameTextOptions = {}) {
  return {
    caption: captionOf(frames, TERMINAL),
    tables: tablesOf(frames, TERMINAL),
    reasons: reasons ? reasonsOf(frames, TERMINAL) : [],
  };
}

export function frameTableAsMarkdown(frames: Frames, { reasons }: FrameTextOptions = {}): string {
  const line = (cells: string[]) => `| ${cells.join(' | ')} |`;
  const tables = tablesOf(frames, MARKDOWN).map(([head, ...rows]) =>
    [head, head.map((_, column) => (column ? ':-:' : ':--')), ...rows].map(line).join('\n'),
  );
  const list =
    reasons &&
    reasonsOf(frames, MARKDOWN)
      .map((reason) => `- ${reason}`)
      .join('\n');
  return `${[captionOf(frames, MARKDOWN), ...tables, list].filter(Boolean).join('\n\n')}\n`;
}

/** Needs no package. */
export function frameTableAsLatex(frames: Frames, { reasons }: FrameTextOptions = {}): string {
  const tables = tablesOf(frames, LATEX).map((rows) => {
    const lines = rows.map((cells) => `  ${cells.join(' & ')} \\\\`);
    lines.splice(-2, 0, '  \\hline');
    lines.splice(frames.capacity ? 3 : 2, 0, '  \\hline');
    const open = `{\\small\\setlength{\\tabcolsep}{2pt}\\noindent\n\\begin{tabular}{l|*{${rows[0].length - 1}}{c}}`;
    return [open, ...lines, '\\end{tabular}\\par}'].join('\n');
  });
  const list =
    reasons &&
    reasonsOf(frames, LATEX)
      .map((reason) => `\\noindent ${reason}\\par`)
      .join('\n');
  return `${[captionOf(frames, LATEX), ...tables, list].filter(Boolean).join('\n\n\\medskip\n')}\n`;
}

function oneLine(text: string): string {
  return printable(text.replace(/\s/g, ' '));
}

function reasonsOf({ columns }: Frames, markup: Markup): string[] {
  return columns
    .filter(({ victim }) => victim !== undefined)
    .map((column) => {
      const subject = `Request ${column.request}: ${column.victims ? 'object' : 'page'} ${column.page}`;
      return markup.text(subject + outcomeWords(column, String).join(''));
    });
}

function tablesOf({ columns, frames, capacity }: Frames, markup: Markup): string[][][] {
  const cellOf = ({ cells, hit, frame }: FrameColumn, line: number) => {
    const cell = cells[line];
    if (!cell) return '';
    const name = markup.text(cell.page);
    const tag = cell.tag ? ` (${markup.text(cell.tag)})` : '';
    return (!hit && frame === frames[line] ? markup.bold(name) : name) + (cell.bit ? markup.bit : '') + tag;
  };
  const perTable = columnsPerTable(columns);
  return Array.from({ length: Math.ceil(columns.length / perTable) }, (_, table) => {
    const part = columns.slice(table * perTable, (table + 1) * perTable);
    return [
      ['Request', ...part.map(({ request }) => String(request))],
      ['Page', ...part.map(({ page }) => markup.text(page))],
      ...(capacity ? [['Bytes', ...part.map(({ size }) => String(size ?? ''))]] : []),
      ...frames.map((frame, line) => [`Frame ${frame + 1}`, ...part.map((column) => cellOf(column, line))]),
      ['Result', ...part.map(({ hit, action }) => (hit ? (action ?? markup.hit) : markup.miss))],
      ['Evicted', ...part.map((column) => markup.text(evictedText(column)))],
    ];
  });
}

function columnsPerTable(columns: FrameColumn[]): number {
  const lettersOf = (cell: FrameCell | null) =>
    cell ? cell.page.length + (cell.tag ? cell.tag.length + 3 : 0) + Number(cell.bit ?? 0) : 0;
  const widthOf = (column: FrameColumn) => {
    const texts = [
      String(column.request),
      column.page,
      String(column.size ?? ''),
      column.victims ? evictedText(column) : '',
    ];
    return Math.max(...texts.map(({ length }) => length), ...column.cells.map(lettersOf));
  };
  const widest = Math.max(...columns.map(widthOf));
  return Math.max(1, Math.min(MOST_COLUMNS, Math.floor(LETTERS_PER_LINE / (widest + 1))));
}

/** Says how many frames have no row, if any. */
export function leftOutNote({ k, frames, someFramesOnly }: Frames): string | false {
  const [all, rows, others] = [k, frames.length, k - frames.length].map(count);
  return (
    someFramesOnly &&
    `The table has ${rows} of the ${all} frames, and leaves out the ${others} that these requests do not touch.`
  );
}

function captionOf(frames: Frames, markup: Markup): string {
  const { policy, k, capacity, seed, warmup, columns } = frames;
  const run = seed === undefined ? '' : `, one run from seed ${markup.text(seed)}`;
  const misses = columns.filter(({ hit }) => !hit).length;
  const hasBits = columns.some(({ cells }) => cells.some((cell) => cell?.bit));
  const sentences = [
    `${markup.text(policy)} with ${capacity ? byteSize(capacity) : `k = ${k}`}${run}: ${misses} of these ${columns.length} requests miss.`,
    columns[0].request <= warmup && `Those up to request ${warmup} are the warm-up.`,
    `A page is ${markup.boldWords} where it is loaded.`,
    hasBits && `A dot (${markup.bit}) shows a mark or a reference bit.`,
    leftOutNote(frames),
  ];
  return sentences.filter(Boolean).join(' ');
}

export function evictedText({ victim = '', victims = [victim], alsoEvicted }: FrameColumn): string {
  return alsoEvicted ? 'all' : capped(victims, MOST_VICTIMS).join(', ');
}

/** Several policies' tables, one after another. */
export function frameTablesAs(format: 'markdown' | 'latex', tables: Frames[], options: FrameTextOptions): string {
  if (format === 'markdown') return tables.map((table) => frameTableAsMarkdown(table, options)).join('\n');
  return tables.map((table) => frameTableAsLatex(table, options)).join('\n\\bigskip\n');
}
