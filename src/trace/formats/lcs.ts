import { InputError } from '../../base/diagnostic';
import { viewOf } from '../bytes';
import { OPERATIONS } from '../fields/operations';
import { BinaryRoleScanner } from '../rows/binary-roles';
import type { BinaryField } from '../rows/binary-scanner';
import type { Format } from './format';

const MAGIC = 0x123456789abcdef0n;
const LESS_THAN = 60;
/** By version, from 1. */
const RECORD_BYTES = [24, 28, 36, 40, 44, 52, 68, 100];
const { write, update } = OPERATIONS;
/** By libCacheSim's codes: set, add, cas, replace; append, prepend; delete; incr, decr; write; update. */
const operations = {
  3: write,
  4: write,
  5: write,
  6: write,
  7: update,
  8: update,
  9: OPERATIONS.delete,
  10: update,
  11: update,
  13: write,
  14: update,
};

export const lcs: Format = {
  name: 'lcs',
  description: "libCacheSim's lcs, versions 1 to 8: a header, and binary records with time, id and size",
  isBinary: true,
  hasFields: true,
  options: ['readsOnly'],

  recognize: ({ bytes }) => (hasMagic(bytes, 0) ? 'yes' : 'no'),

  open(builder, settings, { bytes }) {
    const headerBytes = [8192, 1024, 512].find((length) => hasMagic(bytes, length - 8));
    if (!hasMagic(bytes, 0) || !headerBytes)
      throw new InputError('The header of this lcs file is truncated or damaged.');
    // The first drafts of the format spell their records as Python's struct does, where the version now is.
    if (bytes[8] === LESS_THAN) {
      throw new InputError('This lcs file is from before version 1; convert its trace again with a newer libCacheSim.');
    }
    const version = Number(viewOf(bytes).getBigUint64(8, true));
    const size = RECORD_BYTES[version - 1];
    if (!size) throw new InputError(`This is version ${version} of lcs, and only versions 1 to 8 are known.`);
    const later: BinaryField[][] = [
      [['size', 12, 4]],
      [
        ['size', 12, 4],
        ['op', 16, 1],
      ],
      [
        ['size', 12, 8],
        ['op', 20, 1],
        ['ttl', 24, 4],
      ],
    ];
    const facts = later[Math.min(version, 3) - 1];
    const fields: BinaryField[] = [['time', 0, 4], ['id', 4, 8], ...facts, ['next', Math.min(size, 36) - 8, 8]];
    const roles = ['time=time,key=id', ...facts.map(([name]) => `${name}=${name}`)].join();
    return new BinaryRoleScanner(builder, settings, { size, headerBytes, fields, roles, operations });
  },
};

function hasMagic(bytes: Uint8Array, at: number): boolean {
  return at + 8 <= bytes.length && viewOf(bytes).getBigUint64(at, true) === MAGIC;
}
