import { ascending, type Saved } from './chains/chain';
import type { ChainRun } from './chains/chain-run';
import type { Chooser } from './chains/choosers';
import { ResumableCache } from './chains/resumable-cache';
import { HIT, slotCount, type Cache, type CacheContents, type Instance } from './policy';
import { PageHeap } from './structures/page-heap';

export interface Combination {
  ids: readonly [string, string];
  /** Whether it starts with the second policy. */
  startsWithSecond(chooser: Chooser): boolean;
  /** Asked when only the followed policy has missed. `deficit` is how many more misses it had than the other before. */
  switches(deficit: number, chooser: Chooser): boolean;
}

type Simulated = Pick<Cache, 'request' | 'victims'>;

/** One of the two simulated policies. */
class Side<Run extends Simulated> {
  /** The combiner's pages that this policy does not hold, least recent first. */
  readonly lacks: PageHeap;

  constructor(
    readonly run: Run,
    instance: Instance,
  ) {
    this.lacks = new PageHeap(instance.pageCount, slotCount(instance));
  }

  forget(page: number): void {
    if (this.lacks.has(page)) this.lacks.delete(page);
  }
}

/** Simulates two policies and follows one. It catches up lazily, by evicting pages that the followed one lacks. */
export class CombinedCache<Run extends Simulated = Simulated> extends ResumableCache {
  protected readonly first: Side<Run>;
  protected readonly second: Side<Run>;
  private followsSecond = false;
  /** The followed policy's misses, less the other's. */
  private deficit = 0;

  constructor(
    instance: Instance,
    private readonly combination: Combination,
    private readonly chooser: Chooser,
    [first, second]: Run[],
  ) {
    super(instance);
    this.first = new Side(first, instance);
    this.second = new Side(second, instance);
  }

  protected override notice(page: number): void {
    const { combination, chooser } = this;
    if (this.cached.size === 0) this.followsSecond = combination.startsWithSecond(chooser);
    const difference = this.missOf(this.first, page) - this.missOf(this.second, page);
    const loss = this.followsSecond ? -difference : difference;
    const switches = loss > 0 && combination.switches(this.deficit, chooser);
    this.deficit += loss;
    if (switches) [this.followsSecond, this.deficit] = [!this.followsSecond, -this.deficit];
  }

  protected evictFor(): number {
    const victim = (this.followsSecond ? this.second : this.first).lacks.pop();
    (this.followsSecond ? this.first : this.second).forget(victim);
    return victim;
  }

  private missOf(side: Side<Run>, page: number): number {
    const outcome = side.run.request(page);
    if (outcome === HIT) return 0;
    side.forget(page);
    if (outcome >= 0) this.noteLacking(side, side.run.victims?.() ?? [outcome]);
    return 1;
  }

  private noteLacking({ lacks }: Side<Run>, pages: readonly number[]): void {
    for (const page of pages) if (this.cached.has(page)) lacks.set(page, -this.lastRequest[page]);
  }

  protected saveRest(): unknown[] {
    const lacking = [this.first, this.second].map(({ lacks }) => ascending(lacks.toArray()));
    return [this.followsSecond, this.deficit, lacking];
  }

  protected restoreRest([followsSecond, deficit, lacking]: [boolean, number, number[][]]): void {
    [this.followsSecond, this.deficit] = [followsSecond, deficit];
    [this.first, this.second].forEach((side, index) => {
      side.lacks.clear();
      this.noteLacking(side, lacking[index]);
    });
  }

  private get followed(): string {
    return this.combination.ids[Number(this.followsSecond)];
  }

  override inspect(): CacheContents {
    return { ...super.inspect(), note: `follows ${this.followed}` };
  }

  evictionReason(): string {
    return `it follows ${this.followed}, and this was the least recent page that ${this.followed} does not hold`;
  }
}

/** For the exact expectation, the states of both policies are part of the combiner's. */
export class EnumeratedCombination extends CombinedCache<ChainRun> {
  override save(): Saved {
    return [...super.save(), this.first.run.state, this.second.run.state];
  }

  override restore(saved: Saved, position: number): void {
    const [first, second] = saved.slice(-2) as string[];
    super.restore(saved, position);
    this.first.run.restore(first, position);
    this.second.run.restore(second, position);
  }
}
