import type { TraceBuilder } from '../builder';
import { OPERATIONS } from '../fields/operations';
import { RequestWriter } from '../fields/request-writer';
import { Numeral } from '../pages/numeral';
import { type BinaryField, BinaryScanner, recordStarts, viewOf } from '../rows/binary-scanner';
import { shareOf } from '../rows/sample';
import type { Format, Settings } from './format';

const SIZE = 64;
const [STORES, LOADS] = [16, 32];
/** An instruction loads before it stores. */
const ACCESSES = [32, 40, 48, 56, 16, 24];
const FIELDS: readonly BinaryField[] = [
  ['instruction', 0, 8],
  ...ACCESSES.map((at): BinaryField => [
    at < LOADS ? `store${(at - STORES) / 8 + 1}` : `load${(at - LOADS) / 8 + 1}`,
    at,
    8,
  ]),
];

export const champsim: Format = {
  name: 'champsim',
  description: "ChampSim's binary instruction traces, whose loads and stores are the requests",
  isBinary: true,
  options: ['pageSize', 'readsOnly'],

  recognize({ bytes }) {
    const view = viewOf(bytes);
    const starts = recordStarts(bytes, SIZE);
    const isSet = (at: number) => view.getBigUint64(at, true) !== 0n;
    const isInstruction = (at: number) =>
      view.getBigUint64(at, true) >= 256n && bytes[at + 8] <= 1 && bytes[at + 9] <= 1;
    if (starts.length < 2 || !starts.every(isInstruction)) return 'no';
    // Few instructions have a second store or a fourth load.
    const isSparse = shareOf(starts, (at) => !isSet(at + LOADS - 8) && !isSet(at + SIZE - 8)) >= 0.8;
    const hasAccesses = starts.some((at) => isSet(at + STORES) || isSet(at + LOADS));
    return isSparse && hasAccesses ? 'yes' : 'no';
  },

  open: (builder, settings) => new InstructionScanner(builder, settings),
};

class InstructionScanner extends BinaryScanner {
  private readonly writer: RequestWriter;
  private readonly address = new Numeral();

  constructor(builder: TraceBuilder, settings: Settings) {
    super(builder, { size: SIZE, fields: FIELDS, roles: '' });
    const roles = { address: ACCESSES.map((_, index) => index + 1) };
    this.writer = new RequestWriter(builder, settings, {
      names: FIELDS.map(([name]) => name),
      roles,
      hasOperations: true,
    });
    builder.pages.isHex = true;
  }

  protected readRecord(): void {
    const { view, writer, address } = this;
    let hasAccess = false;
    for (const offset of ACCESSES) {
      address.low = view.getInt32(this.at + offset, true);
      address.high = view.getInt32(this.at + offset + 4, true);
      if ((address.low | address.high) === 0) continue;
      hasAccess = true;
      writer.op = offset < LOADS ? OPERATIONS.write : OPERATIONS.read;
      writer.addAddress(address, 0);
    }
    if (!hasAccess) this.pass('an instruction that touches no data');
  }

  protected readRest(): boolean {
    return false;
  }

  protected override text(field: BinaryField): string {
    return `0x${BigInt(super.text(field)).toString(16)}`;
  }
}
