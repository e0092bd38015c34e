import type { Sample } from '../../protocol/search';
import type { Statistics } from '../../solver/kernel/statistics';

const MAX_SAMPLES = 400;

export function sampleOf(statistics: Statistics, seconds: number): Sample {
  const { conflicts, decisions, propagations, restarts } = statistics;
  const { fastLbd, slowLbd, learntClauses, trailSize, remainingVariables } = statistics;
  const counters = { conflicts, decisions, propagations, restarts };
  return { seconds, ...counters, fastLbd, slowLbd, learntClauses, trailSize, remainingVariables };
}

/** Evenly spaced samples of a search of any length: when it is full, every other one goes. */
export class SampleHistory {
  private kept: Sample[] = [];
  private latest?: Sample;
  private offered = 0;
  private stride = 1;

  /** From the first sample to the latest. */
  get samples(): Sample[] {
    return this.latest && this.latest !== this.kept.at(-1) ? [...this.kept, this.latest] : [...this.kept];
  }

  add(sample: Sample): void {
    this.latest = sample;
    if (this.offered++ % this.stride !== 0) return;
    this.kept.push(sample);
    if (this.kept.length < MAX_SAMPLES) return;
    this.kept = this.kept.filter((_, index) => index % 2 === 0);
    this.stride *= 2;
  }
}
