import { viewOf } from '../bytes';
import { BinaryRoleScanner } from '../rows/binary-roles';
import { recordStarts, type BinaryLayout } from '../rows/binary-scanner';
import { shareOf } from '../rows/sample';
import type { Format } from './format';

const LAYOUT: BinaryLayout = {
  size: 24,
  fields: [
    ['time', 0, 4],
    ['id', 4, 8],
    ['size', 12, 4],
    ['next', 16, 8],
  ],
  roles: 'time=time,key=id,size=size',
};

export const oracleGeneral: Format = {
  name: 'oracle-general',
  description: "libCacheSim's oracleGeneral: binary records of time, id, size and next access",
  isBinary: true,
  hasFields: true,
  options: [],

  recognize({ bytes }) {
    const view = viewOf(bytes);
    const records = recordStarts(bytes, LAYOUT.size).map((start) => {
      const [time, idLow, idHigh, size, nextLow, nextHigh] = [0, 4, 8, 12, 16, 20].map((offset) =>
        view.getUint32(start + offset, true),
      );
      const isLast = nextLow === 0xffffffff && nextHigh >= 0x7fffffff;
      return { time, idLow, idHigh, size, nextLow, nextHigh, isLast };
    });
    if (records.length === 0) return 'no';
    // Bare 64-bit integers would put their high halves in every other field.
    if (records.every(({ idLow, size, nextHigh }) => idLow === size && size === nextHigh)) return 'no';
    const hasEqualEvens = records.every(({ time, idHigh, nextLow }) => time === idHigh && idHigh === nextLow);
    if (hasEqualEvens && records.some(({ nextHigh }) => nextHigh !== 0)) return 'no';
    const isInOrder = shareOf(records, ({ time }, index) => index === 0 || time >= records[index - 1].time) >= 0.9;
    const lasts = shareOf(records, ({ isLast }) => isLast);
    const hasNext = shareOf(records, ({ isLast, nextHigh }) => isLast || nextHigh === 0) >= 0.9;
    if (hasNext && (lasts > 0 || (isInOrder && records.length > 1))) return 'yes';
    const hasSmallIds = records.every(({ idHigh, size }) => idHigh === 0 && size > 0);
    if (!isInOrder) return 'no';
    if (hasSmallIds && records.length > 3) return 'yes';
    return hasNext && new Set(records.map(({ idLow }) => idLow)).size < records.length ? 'maybe' : 'no';
  },

  open: (builder, settings) => new BinaryRoleScanner(builder, settings, LAYOUT),
};
