import { recordFormat } from '../rows/record-format';
import { shareOf } from '../rows/sample';
import { looksLikeTable } from '../tables/grid';

export const arc = recordFormat({
  name: 'arc',
  description: 'The traces of the ARC paper (.lis): first page, count, and two unused numbers',
  options: [],
  summary: 'four whole numbers: first page, count, and two more',
  fields: { names: ['start', 'count', 'unused', 'number'], roles: 'offset=start,length=count', countsPages: true },
  shape: /^\d+\t\d+\t\d+\t\d+$/,
  header: /^\W*start/i,

  judge(records) {
    const numbers = records.map((cells) => Number(cells[3]));
    const isNumbered = shareOf(numbers.slice(1), (number, index) => number === numbers[index] + 1) >= 0.75;
    const hasCounts = records.every((cells) => Number(cells[1]) > 0 && Number(cells[2]) === 0);
    if (hasCounts && records.length >= 2 && (isNumbered || numbers.every((number) => number === 0))) return 'yes';
    return looksLikeTable(records) && records.every(([, count]) => count.length < 5) ? 'maybe' : 'no';
  },
});
