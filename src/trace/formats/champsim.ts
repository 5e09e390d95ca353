import type { TraceBuilder } from '../builder';
import { viewOf } from '../bytes';
import { OPERATIONS } from '../fields/operations';
import { RequestWriter } from '../fields/request-writer';
import { Numeral } from '../pages/numeral';
import { BinaryScanner, recordStarts, type BinaryField } from '../rows/binary-scanner';
import { shareOf } from '../rows/sample';
import type { Format, Settings } from './format';

/** With the places of the addresses in a record. */
interface InstructionLayout {
  size: number;
  stores: readonly number[];
  loads: readonly number[];
}

/** The second is that of the CloudSuite traces. */
const LAYOUTS: readonly InstructionLayout[] = [
  { size: 64, stores: [16, 24], loads: [32, 40, 48, 56] },
  { size: 96, stores: [24, 32, 40, 48], loads: [56, 64, 72, 80] },
];

export const champsim: Format = {
  name: 'champsim',
  description: "ChampSim's binary instruction traces, whose loads and stores are the requests",
  isBinary: true,
  options: ['pageSize', 'readsOnly'],

  recognize: ({ bytes }) => (layoutOf(bytes) ? 'yes' : 'no'),
  open: (builder, settings, { bytes }) => new InstructionScanner(builder, settings, layoutOf(bytes) ?? LAYOUTS[0]),
};

function layoutOf(bytes: Uint8Array): InstructionLayout | undefined {
  const view = viewOf(bytes);
  const isSet = (at: number) => view.getBigUint64(at, true) !== 0n;
  const isInstruction = (at: number) => view.getBigUint64(at, true) >= 256n && bytes[at + 8] <= 1 && bytes[at + 9] <= 1;
  return LAYOUTS.find(({ size, loads, stores }) => {
    const starts = recordStarts(bytes, size);
    if (starts.length < 2 || !starts.every(isInstruction)) return false;
    // Few instructions use their last store or load.
    const isSparse = shareOf(starts, (at) => !isSet(at + loads[0] - 8) && !isSet(at + loads[3])) >= 0.8;
    return isSparse && starts.some((at) => isSet(at + stores[0]) || isSet(at + loads[0]));
  });
}

class InstructionScanner extends BinaryScanner {
  private readonly writer: RequestWriter;
  private readonly address = new Numeral();
  /** An instruction loads before it stores. */
  private readonly accesses: number[];
  private readonly firstLoad: number;

  constructor(builder: TraceBuilder, settings: Settings, { size, stores, loads }: InstructionLayout) {
    const named = (kind: string, places: readonly number[]) =>
      places.map((at, index): BinaryField => [`${kind}${index + 1}`, at, 8]);
    const fields: BinaryField[] = [['instruction', 0, 8], ...named('load', loads), ...named('store', stores)];
    super(builder, { size, fields, roles: '' });
    this.accesses = [...loads, ...stores];
    this.firstLoad = loads[0];
    const roles = { address: this.accesses.map((_, index) => index + 1) };
    this.writer = new RequestWriter(builder, settings, {
      names: fields.map(([name]) => name),
      roles,
      hasOperations: true,
    });
    builder.pages.isHex = true;
  }

  protected readRecord(): void {
    const { view, writer, address } = this;
    let hasAccess = false;
    for (const offset of this.accesses) {
      address.low = view.getInt32(this.at + offset, true);
      address.high = view.getInt32(this.at + offset + 4, true);
      if ((address.low | address.high) === 0) continue;
      hasAccess = true;
      writer.op = offset < this.firstLoad ? OPERATIONS.write : OPERATIONS.read;
      writer.addAddress(address, 0);
    }
    if (!hasAccess) this.pass('an instruction that touches no data');
  }

  protected override text(field: BinaryField): string {
    return `0x${BigInt(super.text(field)).toString(16)}`;
  }
}
