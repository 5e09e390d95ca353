import { recordFormat } from '../rows/record-format';
import { shareOf } from '../rows/sample';
import { looksLikeTable } from '../tables/grid';
import { CACHE_COMMANDS, showsHex } from './address';

export const dinero = recordFormat({
  name: 'dinero',
  description: 'Dinero: a label from 0 to 3 and a hexadecimal address',
  options: ['pageSize', 'readsOnly'],
  summary: 'a label from 0 to 5 and a hexadecimal address',
  fields: {
    names: ['label', 'address', 'extra'],
    roles: 'op=label,address=address',
    operations: { read: '0 2 3', write: '1', none: '4 5' },
    otherOperations: CACHE_COMMANDS,
    base: 16,
  },
  isRagged: true,
  shape: /^[0-5]\t(?:0x)?[\da-f]{1,16}(?:\t|$)/i,
  header: /^\W*label\W/i,

  judge(records, sample) {
    const addresses = records.map((cells) => cells[1]);
    const isLong = shareOf(addresses, (text) => text.length >= 3 && /\d|.{6}/.test(text)) >= 0.5;
    // The rest of a line is a size or a remark, never a row of further addresses or columns.
    const isNarrow = shareOf(records, (cells) => cells.length === 2 || /^(?:\d\d?|\D+)$/.test(cells[2])) > 0.9;
    const isCsv = records[0].length > 2 && shareOf(sample.lines, (line) => /[,;]/.test(line)) > 0.5;
    const isEnough = isLong ? records.length >= 2 || addresses[0].length >= 6 : records.length >= 3;
    const isHex = addresses.some((text) => showsHex(text) && (isLong || /\d[a-fx]|[a-f]\d/i.test(text)));
    const mayBeThousands = addresses.every((text) => /^\d{3}$/.test(text));
    // With an operation of its own, a line's first number is more likely a process.
    if (shareOf(records, (cells) => /^(?:[rw]|read|write)$/i.test(cells[2] ?? '')) > 0.9) return 'maybe';
    if (isEnough && isHex && isNarrow && !isCsv && !mayBeThousands) return 'yes';
    return isNarrow && records[0].length <= 3 && looksLikeTable(records) ? 'maybe' : 'no';
  },
});
