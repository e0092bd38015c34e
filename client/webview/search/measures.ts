/** What the charts show, worked out from the samples of a search. */
import type { Sample } from '../../../server/src/protocol/search';

/** A rate needs the sample before. Null leaves a gap in the line. */
export type Measure = (sample: Sample, previous: Sample | undefined) => number | null;

export const conflictRate: Measure = (sample, previous) =>
  ratio(sample.conflicts - (previous?.conflicts ?? 0), sample.seconds - (previous?.seconds ?? 0));

export const restartInterval: Measure = (sample, previous) =>
  ratio(sample.conflicts - (previous?.conflicts ?? 0), sample.restarts - (previous?.restarts ?? 0));

export function gauge(name: keyof Sample): Measure {
  return (sample) => sample[name];
}

/** The times, and the measure at each. */
export function trace(samples: Sample[], measure: Measure): [number[], (number | null)[]] {
  return [
    samples.map(({ seconds }) => seconds),
    samples.map((sample, at) => measure(sample, samples[at - 1])),
  ];
}

/** The times of the samples that saw a restart, each with its share of the most that any one saw. */
export function restartTicks(samples: Sample[]): { seconds: number; weight: number }[] {
  const counts = samples.map(({ restarts }, at) => restarts - (at > 0 ? samples[at - 1].restarts : 0));
  const most = Math.max(...counts);
  return samples.flatMap(({ seconds }, at) => (counts[at] > 0 ? { seconds, weight: counts[at] / most } : []));
}

function ratio(amount: number, per: number): number | null {
  return per > 0 && amount >= 0 ? amount / per : null;
}
