import type { Random } from '../base/seeded-random';
import { PartitionGroups } from './partition-groups';
import { FILLED_FREE_SLOT, HIT, slotCount, type Cache, type CacheContents, type Instance } from './policy';
import { PageLists } from './structures/page-lists';
import { PageSet } from './structures/page-set';

const LIST = 1;

/** One outcome of PARTITION's tournament: each round's loser is remembered, and every other page is cached. */
export class PartitionCache implements Cache {
  private readonly groups: PartitionGroups;
  private readonly cached: PageSet;
  /** The losers in the order of their rounds, and the pages of the groups in the order of the groups. */
  private readonly losers: PageLists;
  private readonly members: PageLists;
  private readonly roundLost: Int32Array;
  private readonly survivors: PageSet;
  private readonly random: Random;
  private lostNewRound = false;

  constructor(instance: Instance, random: Random) {
    const { pageCount } = instance;
    this.groups = new PartitionGroups(instance);
    this.cached = new PageSet(pageCount, slotCount(instance));
    this.losers = new PageLists(pageCount, 1);
    this.members = new PageLists(pageCount, 1);
    this.roundLost = new Int32Array(pageCount);
    this.survivors = new PageSet(pageCount, pageCount);
    this.random = random;
  }

  get peakBookmarks(): number {
    return this.groups.peakClosed;
  }

  request(page: number): number {
    const { groups, cached, losers, members } = this;
    let outcome = HIT;
    if (!cached.has(page)) {
      this.lostNewRound = groups.groupOf(page) === 0;
      if (!groups.isFull) outcome = FILLED_FREE_SLOT;
      else outcome = this.lostNewRound ? this.playNewRound() : this.replayRoundLostBy(page);
      if (outcome !== FILLED_FREE_SLOT) cached.delete(outcome);
      cached.add(page);
    }
    if (groups.groupOf(page) === 0) members.push(LIST, page);
    else if (groups.groupOf(page) < groups.open) members.renew(LIST, page);
    groups.request(page);
    // Every page of a forgotten group is a loser.
    while (groups.groupOf(members.oldest(LIST)) === 0) losers.remove(members.shift(LIST));
    return outcome;
  }

  inspect(): CacheContents {
    const { groups, cached } = this;
    const tagOf = (page: number) => `G${groups.groupOf(page) - groups.first + 1}`;
    return {
      entries: this.members.newestFirst(LIST).map((page) => ({ page, cached: cached.has(page), tag: tagOf(page) })),
    };
  }

  evictionReason(): string {
    return this.lostNewRound
      ? 'it lost the new round, drawn at random from the whole cache'
      : 'it lost when the round that the requested page had lost was drawn again';
  }

  private playNewRound(): number {
    const loser = this.cached.at(this.random.below(this.cached.size));
    this.losers.push(LIST, loser);
    this.roundLost[loser] = this.groups.open;
    return loser;
  }

  /** Draws a new loser. If that page had lost a later round, that round is drawn again too, and so on. */
  private replayRoundLostBy(page: number): number {
    const { groups, losers, members, survivors, roundLost } = this;
    let round = roundLost[page];
    let entrant = this.findSurvivorsOf(round, page);
    let place = losers.older(page);
    losers.remove(page);
    for (;;) {
      const drawn = survivors.at(this.random.below(survivors.size));
      const laterRound = losers.listOf(drawn) === LIST ? roundLost[drawn] : 0;
      let loser = losers.newer(place);
      const placeOfLaterRound = laterRound && losers.older(drawn);
      if (laterRound) losers.remove(drawn);
      losers.insertAfter(LIST, place, drawn);
      roundLost[drawn] = round;
      if (!laterRound) return drawn;

      survivors.delete(drawn);
      for (; groups.groupOf(entrant) <= laterRound; entrant = members.newer(entrant)) survivors.add(entrant);
      for (round++; round < laterRound; round++, loser = losers.newer(loser)) survivors.delete(loser);
      place = placeOfLaterRound === place ? drawn : placeOfLaterRound;
    }
  }

  /** Collects the survivors of the round that `loser` lost, and returns the first page of the later groups. */
  private findSurvivorsOf(round: number, loser: number): number {
    const { groups, cached, losers, members, survivors } = this;
    survivors.clear();
    for (let position = 0; position < cached.size; position++) {
      if (groups.groupOf(cached.at(position)) <= round) survivors.add(cached.at(position));
    }
    for (let later = losers.newer(loser); later !== losers.end(LIST); later = losers.newer(later)) {
      if (groups.groupOf(later) <= round) survivors.add(later);
    }
    let entrant = members.end(LIST);
    while (groups.groupOf(members.older(entrant)) > round) entrant = members.older(entrant);
    return entrant;
  }
}
