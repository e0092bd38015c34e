/** An exponential moving average. It starts as a plain mean, so that its first value does not linger. */
export class Average {
  value: f64 = 0;
  private count: f64 = 0;

  update(sample: f64, window: f64): void {
    this.count = Math.min(this.count + 1, window);
    this.value += (sample - this.value) / this.count;
  }

  reset(): void {
    this.value = 0;
    this.count = 0;
  }
}
