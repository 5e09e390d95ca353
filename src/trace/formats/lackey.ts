import { COMMA, encode } from '../bytes';
import { OPERATIONS } from '../fields/operations';
import { openFields } from '../rows/record-format';
import { LOOSE, Row } from '../rows/row';
import { NO_HEADING, RowScanner } from '../rows/row-scanner';
import { shareOf } from '../rows/sample';
import type { Format } from './format';

const [I, L, M, S] = [73, 76, 77, 83];
const FIELDS = {
  names: ['kind', 'address', 'bytes'],
  roles: 'op=kind,address=address',
  base: 16,
} as const;
const BANNER = /^==\d+== Lackey/;
const LOG_LINE = /^(?:==|--)\d+(?:==|--)/;
const RECORD = /^\W*[ILSM]["\s]+[\da-fA-F]+"?[,;\t]"?\d+\W*$/;
const EXACT_RECORD = /^(?:I | [LSM]) [\da-f]{8,16},\d+$/;
/** Output that does not end its line has the next record stuck to it. */
const RECORD_AFTER_OUTPUT = /(?:I | [LSM]) [\da-f]{8,16},\d+$/;
const DAMAGED_RECORD = /^(?:I | [LSM]) [\da-f]*\d[\da-z]*(?:,.*)?$/;

export const lackey: Format = {
  name: 'lackey',
  description: 'A log of valgrind --tool=lackey --trace-mem=yes',
  isBinary: false,
  hasFields: true,
  options: ['pageSize', 'readsOnly'],

  recognize(sample) {
    const lines = sample.lines.slice(0, 500).filter((line) => line.trim() !== '');
    if (lines.some((line) => BANNER.test(line)) || lines.filter((line) => EXACT_RECORD.test(line)).length >= 3) {
      return 'yes';
    }
    const others = lines.filter((line) => !LOG_LINE.test(line));
    const isTyped = others.length === 1 && !/\w{4}/.test(others[0]);
    return !isTyped && shareOf(others, (line) => RECORD.test(line)) > 0.5 ? 'yes' : 'no';
  },

  open(builder, settings) {
    const reader = openFields(builder, settings, FIELDS);
    const read = (row: Row, scanner: RowScanner) => {
      const kind = row.bytes[row.starts[0]];
      if (row.count !== 3 || row.ends[0] !== row.starts[0] + 1 || Number.isNaN(row.integer(2))) return false;
      // The program's own "I face 3" is no record.
      if (row.bytes[row.ends[1]] === 32 && row.bytes[row.starts[2] - 1] !== COMMA) return false;
      if (kind !== I && kind !== L && kind !== M && kind !== S) return false;
      return reader.read(row, scanner, kind === S ? OPERATIONS.write : OPERATIONS.read) === undefined;
    };
    const rest = new Row(LOOSE);
    return new RowScanner(builder, LOOSE, NO_HEADING, (row, scanner) => {
      if (read(row, scanner)) return;
      const text = scanner.text.trimEnd();
      const record = RECORD_AFTER_OUTPUT.exec(text.slice(-40));
      if (record) {
        rest.read(encode(`${record[0]}\n`), 0);
        read(rest, scanner);
      } else if (DAMAGED_RECORD.test(text)) scanner.reject('is a damaged record: it needs an address and a size');
      else scanner.skip('output of Valgrind or the program');
    });
  },
};
