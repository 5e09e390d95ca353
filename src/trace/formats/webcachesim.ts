import { recordFormat } from '../rows/record-format';
import { shareOf } from '../rows/sample';
import { looksLikeTable } from '../tables/grid';
import { findTable } from '../tables/table-layout';

export const webcachesim = recordFormat({
  name: 'webcachesim',
  description: 'webcachesim and LRB: time, id and size',
  options: [],
  summary: 'three whole numbers: time, id and size',
  fields: { names: ['time', 'id', 'size'], roles: 'time=time,key=id,size=size' },
  integers: [1, 2],
  isRagged: true,
  shape: /^\d+\t\d+\t[1-9]\d*(?:\t\d+)*$/,

  judge(records, sample) {
    const isInOrder = records.every(([time], index) => index === 0 || Number(time) >= Number(records[index - 1][0]));
    if (!isInOrder || !looksLikeTable(records) || !records.some(([, , size]) => size.length > 1)) return 'no';
    if (findTable(sample).names) return 'no';
    // An object that comes again has the same size, which no other reading of three numbers explains.
    const sizes = new Map(records.map(([, id, size]) => [id, size]));
    if (shareOf(records, ([, id, size]) => sizes.get(id) === size) < 0.95) return 'no';
    const hasRepeats = records.length - sizes.size >= 3 && sizes.size >= 3;
    return records[0].length > 3 ? 'no' : hasRepeats ? 'yes' : 'maybe';
  },
});
