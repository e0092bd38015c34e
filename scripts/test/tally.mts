/** Counts what passed and what failed, for the last line of a test run. */
export class Tally {
  private passed = 0;
  private readonly failures: string[] = [];

  add(name: string, hasPassed: boolean): void {
    if (hasPassed) this.passed++;
    else this.failures.push(name);
  }

  /** Counts and prints the outcome of a check that is not a `node:test` test. */
  report(name: string, error?: string): void {
    this.add(name, error === undefined);
    console.log(error === undefined ? `✔ ${name}` : `✖ ${name}\n${error}`);
  }

  async attempt(name: string, check: () => unknown): Promise<void> {
    try {
      await check();
      this.report(name);
    } catch (error) {
      this.report(name, error instanceof Error ? error.message : String(error));
    }
  }

  finish(remark?: string): void {
    console.log();
    for (const name of this.failures) console.log(`Failed: ${name}`);
    if (remark) console.log(`\n${remark}`);
    console.log(`${this.passed} passed, ${this.failures.length} failed`);
    process.exitCode = this.failures.length > 0 || this.passed === 0 ? 1 : 0;
  }
}
