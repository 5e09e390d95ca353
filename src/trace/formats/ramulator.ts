import { OPERATIONS } from '../fields/operations';
import { recordFormat } from '../rows/record-format';
import { shareOf } from '../rows/sample';

export const ramulator = recordFormat({
  name: 'ramulator',
  description:
    "Ramulator's CPU traces: a count of instructions, a decimal address to read, and perhaps one to write back",
  options: ['pageSize', 'readsOnly'],
  summary: 'a count, a decimal address, and perhaps a second address',
  fields: { names: ['instructions', 'address', 'writeback'], roles: 'address=address', hasOperations: true },
  shape: /^\d{1,7}\t\d+(?:\t\d+)?$/,

  judge(records) {
    const addresses = records.flatMap((cells) => cells.slice(1));
    const isTime = records.every(([count], index) => index === 0 || Number(count) >= Number(records[index - 1][0]));
    const isSmall = shareOf(records, ([count]) => count.length < 5) >= 0.8;
    if (isTime || !isSmall || shareOf(addresses, ({ length }) => length >= 6) < 0.9) return 'no';
    const writebacks = shareOf(records, ({ length }) => length === 3);
    const isAligned = addresses.every((address) => BigInt(address) % 64n === 0n);
    return writebacks > 0 && writebacks < 1 && (isAligned || records.length >= 10) ? 'yes' : 'maybe';
  },

  arrange: (reader) => (row, scanner) => {
    if (row.count > 3 || Number.isNaN(row.integer(0)) || reader.read(row, scanner) !== undefined) return false;
    if (row.count < 3 || reader.plan.roles.ignore?.includes(2)) return true;
    row.swap(1, 2);
    const fault = reader.read(row, scanner, OPERATIONS.write);
    row.swap(1, 2);
    return fault === undefined;
  },
});
