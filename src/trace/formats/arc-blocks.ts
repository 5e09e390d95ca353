import { addRun } from '../rows/accesses';
import { recordFormat } from '../rows/record-format';
import { shareOf } from '../rows/sample';
import { looksLikeTable } from '../tables/grid';

export const arc = recordFormat({
  name: 'arc',
  description: 'The traces of the ARC paper (.lis): first page, count, and two unused numbers',
  options: [],
  fields: 'four whole numbers: first page, count, and two more',
  shape: /^\d+\t\d+\t\d+\t\d+$/,
  header: /^\W*start/i,

  judge(records) {
    const numbers = records.map((cells) => Number(cells[3]));
    const isNumbered = shareOf(numbers.slice(1), (number, index) => number === numbers[index] + 1) >= 0.75;
    const hasCounts = records.every((cells) => Number(cells[1]) > 0 && Number(cells[2]) === 0);
    if (hasCounts && records.length >= 2 && (isNumbered || numbers.every((number) => number === 0))) return 'yes';
    return looksLikeTable(records) ? 'maybe' : 'no';
  },

  reader: (builder) => (row, scanner) => {
    if (row.count !== 4) return false;
    const first = row.integer(0);
    const count = row.integer(1);
    if (!(first + count <= Number.MAX_SAFE_INTEGER)) return false;
    if (count === 0) scanner.skip('having a count of 0');
    addRun(builder, first, count);
    return true;
  },
});
