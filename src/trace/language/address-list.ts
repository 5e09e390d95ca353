import type { TraceBuilder } from '../builder';
import { excerpt } from '../bytes';
import { chooseBase } from '../fields/address-base';
import type { Settings } from '../formats/format';
import { PageTable } from '../pages/page-table';
import { PREVIEW_ROWS } from '../preview';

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
      showsHex && words.every((word) => /^(?:0x)?[\da-f]+$/i.test(word)) && words.some((word) => word.length > 2);
    builder.pages.readsHex = settings.base === 16 || (!settings.base && isHex);
    this.mayBePages = !settings.base && !words.some((word) => /^0./.test(word));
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
      const key = addresses.keyOf(id);
      if (typeof key !== 'string') isOnePage &&= key.value < size;
      else if (names++ === 0) name = key;
    }
    if (2 * names >= addresses.count) return report.warn(`${NO_EFFECT}, which holds names and not addresses.`);
    if (isOnePage && this.mayBePages) {
      return report.warn(
        `${NO_EFFECT}, whose numbers are all below it and so are pages; give --base 10 if they are addresses.`,
      );
    }
    if (names > 0) return report.error(`${excerpt(name)} is not an address to divide by the page size.`);
    preview.base = pages.readsHex
      ? 16
      : chooseBase(
          builder,
          settings,
          this.words.filter((word) => /^\d+$|^0x/i.test(word)),
          10,
        );
    preview.pageSize = settings.pageSize;
    pages.isHex ||= pages.readsHex;
    pages.readsHex = false;
    preview.describe(['address'], { address: [0] });
    requests.subarray(0, Math.min(PREVIEW_ROWS, builder.length)).forEach((id, first) => {
      preview.addRow({ fields: [pages.nameOf(id)], first, count: 1 });
    });
    const table = new PageTable(builder.memory);
    const pageOf = Int32Array.from({ length: addresses.count }, (_, id) => {
      const key = addresses.keyOf(id);
      const page = typeof key === 'string' ? 0n : key.value / size;
      return table.ofHalves(Number(BigInt.asIntN(32, page >> 32n)), Number(BigInt.asIntN(32, page)));
    });
    pages.table = table;
    for (let index = 0; index < builder.length; index++) requests[index] = pageOf[requests[index]];
    builder.columns.open(['size'], settings.columns);
    const facts = { size: settings.pageSize, cost: NaN, time: NaN, ttl: NaN, op: 0, prediction: NaN };
    if (!builder.columns.isEmpty) builder.columns.fill(0, builder.length, facts);
  }
}
