import { viewOf } from '../bytes';
import { OPERATIONS } from '../fields/operations';
import { BinaryRoleScanner } from '../rows/binary-roles';
import { recordStarts, type BinaryLayout } from '../rows/binary-scanner';
import { shareOf } from '../rows/sample';
import type { Format } from './format';

/** SCSI's WRITE commands of 6, 10, 12 and 16 bytes. Each READ is 2 less. */
const WRITES = [0x0a, 0x2a, 0xaa, 0x8a];
const shared = {
  roles: 'sector=lbn,length=length,op=command,time=time',
  operations: Object.fromEntries(WRITES.map((code) => [code, OPERATIONS.write])),
  keepsRowsWhole: true,
  timeUnit: 1e-6,
};

/** By version, from 1. */
const LAYOUTS: readonly (BinaryLayout & { command: number })[] = [
  {
    ...shared,
    size: 32,
    command: 12,
    fields: [
      ['serial', 0, 4],
      ['length', 4, 4],
      ['command', 12, 2],
      ['lbn', 16, 8],
      ['time', 24, 8],
    ],
  },
  {
    ...shared,
    size: 40,
    command: 0,
    fields: [
      ['command', 0, 2],
      ['serial', 4, 4],
      ['length', 8, 4],
      ['lbn', 16, 8],
      ['time', 24, 8],
    ],
  },
];

export const vscsi: Format = {
  name: 'vscsi',
  description: "VMware's vscsiStats traces, as of CloudPhysics: binary records with a command, a length and a block",
  isBinary: true,
  hasFields: true,
  options: ['pageSize', 'readsOnly'],
  recognize: ({ bytes }) => (layoutOf(bytes) ? 'yes' : 'no'),
  open: (builder, settings, { bytes }) => new BinaryRoleScanner(builder, settings, layoutOf(bytes) ?? LAYOUTS[0]),
};

/** The high byte of the field after the command is the version. */
function layoutOf(bytes: Uint8Array): BinaryLayout | undefined {
  const view = viewOf(bytes);
  return LAYOUTS.find(({ size, command }, index) => {
    const starts = recordStarts(bytes, size);
    const movesData = (at: number) => WRITES.includes(view.getUint16(at + command, true) | 2);
    return starts.every((at) => bytes[at + command + 3] === index + 1) && shareOf(starts, movesData) > 0.5;
  });
}
