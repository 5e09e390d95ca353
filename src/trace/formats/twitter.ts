import { recordFormat } from '../rows/record-format';
import { DELIMITERS } from '../rows/row';

const operations = {
  read: 'get gets',
  write: 'set add replace cas',
  update: 'append prepend incr decr',
  delete: 'delete',
};
const OPERATION = Object.values(operations).join(' ').replaceAll(' ', '|');

export const twitter = recordFormat({
  name: 'twitter',
  description: "Twitter's cache traces: time, key, key size, value size, client, operation, TTL",
  options: ['readsOnly'],
  summary: 'time, key, key size, value size, client, operation and TTL',
  fields: {
    names: ['time', 'key', 'key_size', 'value_size', 'client', 'op', 'ttl'],
    roles: 'time=time,key=key,size=key_size+value_size,op=op,ttl=ttl',
    operations,
    timeUnit: 1,
  },
  separators: DELIMITERS,
  shape: new RegExp(`^\\d[^\t]*\t.+\t\\d+\t\\d+\t[^\t]+\t(?:${OPERATION})\t-?\\d+$`, 'is'),
  header: /^[^,;\t]*[,;\t][^,;\t]*key/i,

  arrange: (reader) => (row, scanner) => {
    // Keys hold commas and are not quoted, so the cells that are too many belong to the key.
    for (row.count = row.filled; row.count > 7; row.hasEscapes = false) {
      row.ends[1] = row.ends[2];
      row.remove(2);
    }
    if (row.count < 7 || Number.isNaN(row.integer(2) + row.integer(3)) || row.starts[1] === row.ends[1]) return false;
    return reader.read(row, scanner) === undefined;
  },
});
