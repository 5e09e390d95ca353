import type { Page } from '../policy-api';

/** A policy sees pages as symbols that all read alike, so it cannot depend on their names. */
export class PageSymbols {
  /** By id, up to the highest that `pageOf` was given. */
  readonly pages: Page[] = [];
  private readonly ids = new Map<unknown, number>();

  pageOf(id: number): Page {
    const { pages } = this;
    while (pages.length <= id) {
      const page = Symbol('page');
      this.ids.set(page, pages.push(page) - 1);
    }
    return pages[id];
  }

  idOf(value: unknown): number | undefined {
    return this.ids.get(value);
  }
}
