import type { TraceBuilder } from '../builder';
import { excerpt } from '../bytes';
import { chooseBase } from '../fields/address-base';
import type { Settings } from '../formats/format';
import { PageTable, type PageKey } from '../pages/page-table';
import { PREVIEW_ROWS } from '../preview';

/** Other spellings than the language's: `1A00h`, `0x0040_1000` and `0b0101`. */
const MARKED = /^(?:([\da-f]+)h|0x([\da-f_]+))$/i;
const BINARY = /^0b[01_]{4,}$/;
const NO_EFFECT = 'The page size has no effect on this list';

/** A list in the language that comes with a page size holds addresses. */
export class AddressList {
  /** Whether the list may as well hold pages, with a page size that was left over from another file. */
  private readonly mayBePages: boolean;

  constructor(
    private readonly builder: TraceBuilder,
    private readonly settings: Settings & { pageSize: number },
    private readonly words: readonly string[],
  ) {
    const showsHex = words.some((word) => /^(?=.*\d)\d*[a-f][\da-f]*$/i.test(word) && !/^\d+e\d$/.test(word));
    const isHex =
      showsHex &&
      words.every((word) => /^(?:0x)?[\da-f]+$/i.test(word)) &&
      words.some((word) => /^\d+[a-f]|.../i.test(word)) &&
      !words.every((word) => BINARY.test(word));
    builder.pages.readsHex = settings.base === 16 || (!settings.base && isHex);
    this.mayBePages = !settings.base && !words.some((word) => /^0./.test(word) || MARKED.test(word));
  }

  /** Turns the addresses that were read into their pages. */
  divide(): void {
    const { builder, settings } = this;
    const { pages, requests, report, preview } = builder;
    const addresses = pages.table;
    const size = BigInt(settings.pageSize);
    let names = 0;
    let name = '';
    let isOnePage = true;
    for (let id = 0; id < addresses.count; id++) {
      const address = addressOf(addresses.keyOf(id));
      if (address !== undefined) isOnePage &&= address < size;
      else if (names++ === 0) name = pages.nameOf(id);
    }
    if (2 * names >= addresses.count) return report.warn(`${NO_EFFECT}, which holds names and not addresses.`);
    if (isOnePage && this.mayBePages) {
      return report.warn(
        `${NO_EFFECT}, whose numbers are all below it and so are pages; give --base 10 if they are addresses.`,
      );
    }
    if (names > 0 && settings.isSettled) return report.warn(`${NO_EFFECT}, since ${excerpt(name)} is not an address.`);
    if (names > 0) return report.error(`${excerpt(name)} is not an address to divide by the page size.`);
    const isHex = pages.readsHex || this.words.every((word) => MARKED.test(word));
    preview.base = isHex
      ? 16
      : chooseBase(
          builder,
          settings,
          this.words.filter((word) => /^\d+$|^0x/i.test(word)),
          10,
        );
    preview.pageSize = settings.pageSize;
    pages.isHex ||= isHex;
    pages.readsHex = false;
    preview.describe(['address'], { address: [0] });
    requests.subarray(0, Math.min(PREVIEW_ROWS, builder.length)).forEach((id, first) => {
      preview.addRow({ fields: [pages.nameOf(id)], first, count: 1 });
    });
    const table = new PageTable(builder.memory);
    const pageOf = Int32Array.from({ length: addresses.count }, (_, id) => {
      const page = (addressOf(addresses.keyOf(id)) ?? 0n) / size;
      return table.ofHalves(Number(BigInt.asIntN(32, page >> 32n)), Number(BigInt.asIntN(32, page)));
    });
    addresses.close();
    pages.table = table;
    for (let index = 0; index < builder.length; index++) requests[index] = pageOf[requests[index]];
    builder.columns.open(['size'], settings.columns);
    const facts = { size: settings.pageSize, cost: NaN, time: NaN, ttl: NaN, op: 0, prediction: NaN };
    if (!builder.columns.isEmpty) builder.columns.fill(0, builder.length, facts);
  }
}

function addressOf(key: PageKey): bigint | undefined {
  if (typeof key !== 'string') return key.value;
  const digits = key.replaceAll('_', '');
  const [, before, after] = MARKED.exec(digits) ?? ([] as (string | undefined)[]);
  const hex = /\d/.test(key) ? (before ?? after) : undefined;
  const value = hex ? BigInt(`0x${hex}`) : BINARY.test(digits) ? BigInt(digits) : undefined;
  return value !== undefined && value < 2n ** 64n ? value : undefined;
}
