interface Nogood {
  /** Decisions that can't all be made. */
  decisions: number[];
  /** Whether it has been of use since the last pruning. */
  isActive: boolean;
}

/** Sets of decisions that are known to fail, the oldest first. */
export class NogoodStore {
  private readonly nogoods = new Set<Nogood>();
  /** The nogoods that hold each decision. The empty nogood is listed under 0. */
  private readonly byDecision = new Map<number, Set<Nogood>>();

  constructor(private readonly capacity: number) {}

  list(): number[][] {
    return Array.from(this.nogoods, ({ decisions }) => [...decisions]);
  }

  /** A stored nogood that lies within the decisions. */
  findWithin(decisions: ReadonlySet<number>): number[] | undefined {
    for (const decision of [0, ...decisions]) {
      for (const nogood of this.byDecision.get(decision) ?? []) {
        if (keysOf(nogood)[0] !== decision || !nogood.decisions.every((each) => decisions.has(each)))
          continue;
        nogood.isActive = true;
        return [...nogood.decisions];
      }
    }
    return undefined;
  }

  /** Stores the strongest form that the others allow, in place of those that it subsumes, and returns it. */
  add(decisions: readonly number[]): number[] {
    const remaining = new Set(decisions);
    const known = this.findWithin(remaining);
    for (let size = Infinity; remaining.size < size;) {
      size = remaining.size;
      for (const decision of [...remaining].reverse())
        if (this.failsWithOpposite(remaining, decision)) remaining.delete(decision);
    }
    const stored = remaining.size < decisions.length ? this.findWithin(remaining) : known;
    if (stored) return stored;
    const candidates = remaining.size > 0 ? (this.byDecision.get([...remaining][0]) ?? []) : this.nogoods;
    for (const other of candidates) {
      if (other.decisions.filter((each) => remaining.has(each)).length === remaining.size) this.delete(other);
    }
    this.insert({ decisions: [...remaining], isActive: true });
    return [...remaining];
  }

  /** Drops those that have not been added, hit or used to strengthen another since the last call. */
  pruneInactive(): number {
    const before = this.nogoods.size;
    for (const nogood of this.nogoods) {
      if (nogood.isActive) nogood.isActive = false;
      else this.delete(nogood);
    }
    return before - this.nogoods.size;
  }

  /** If the others fail with the opposite decision too, they fail alone: self-subsuming resolution. */
  private failsWithOpposite(decisions: ReadonlySet<number>, decision: number): boolean {
    for (const nogood of this.byDecision.get(-decision) ?? []) {
      if (!nogood.decisions.every((each) => each === -decision || decisions.has(each))) continue;
      nogood.isActive = true;
      return true;
    }
    return false;
  }

  private insert(nogood: Nogood): void {
    this.nogoods.add(nogood);
    for (const key of keysOf(nogood))
      this.byDecision.set(key, (this.byDecision.get(key) ?? new Set<Nogood>()).add(nogood));
    const [oldest] = this.nogoods;
    if (this.nogoods.size > this.capacity) this.delete(oldest);
  }

  private delete(nogood: Nogood): void {
    this.nogoods.delete(nogood);
    for (const key of keysOf(nogood)) this.byDecision.get(key)?.delete(nogood);
  }
}

function keysOf({ decisions }: Nogood): number[] {
  return decisions.length > 0 ? decisions : [0];
}
