/** Seeded mutations of a byte string. */

const TOKENS = [
  ...'0-+.e \t\n\r,;%#cpxkahwdsv[](){}!&|^"\\=\0\x1a\u00a0\u2212\ufeff🙂',
  ...[
    ' 0\n',
    '-0',
    'p cnf 3 2\n',
    'p wcnf ',
    'p gcnf ',
    'p inccnf\n',
    'c ind ',
    'c 1 ',
    '<= ',
    '>= ',
    '{1} ',
    '%\n0\n',
  ],
  ...[
    '2147483647',
    '2147483648',
    '-2147483648',
    '4294967297',
    '99999',
    '1e308',
    '9'.repeat(400),
    'TRUE',
    'NaN',
  ],
  ...['->', '<->', 'exactly 2 of ', 'at most ', '__proto__', 's SATISFIABLE\n', 'v '],
].map((token) => Buffer.from(token));

const LARGEST_INPUT = 100_000;

export class Mutator {
  constructor(private state: number) {
    this.state = Math.imul(state, 0x9e3779b1) || 1;
  }

  below(bound: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 0) % bound;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  /** One of the seeds after a few changes. */
  mutant(seeds: readonly Buffer[]): Buffer {
    let bytes = this.pick(seeds);
    for (let left = 1 + this.below(1 << this.below(5)); left > 0; left--) {
      const start = this.below(bytes.length + 1);
      const end = Math.min(bytes.length, start + this.below(1 << this.below(6)));
      const middle = this.replacement(bytes.subarray(start, end), seeds);
      bytes = Buffer.concat([bytes.subarray(0, start), middle, bytes.subarray(end)]).subarray(
        0,
        LARGEST_INPUT,
      );
    }
    return this.below(10) === 0 ? bytes.subarray(0, this.below(bytes.length + 1)) : bytes;
  }

  private replacement(old: Buffer, seeds: readonly Buffer[]): Uint8Array {
    const kind = this.below(40);
    // A long run of one thing is what makes a quadratic step or a deep recursion show.
    if (kind === 0) return Buffer.alloc(this.below(LARGEST_INPUT), old.length > 0 ? old : this.pick(TOKENS));
    if (kind < 5) return Buffer.alloc(0);
    if (kind < 9) return old.map((byte) => byte ^ (1 << this.below(8)));
    if (kind < 12) return Uint8Array.of(this.below(256));
    if (kind < 16) return Buffer.concat([old, old]);
    if (kind >= 20) return this.pick(TOKENS);
    const donor = this.pick(seeds);
    return donor.subarray(this.below(donor.length + 1)).subarray(0, 80);
  }
}
