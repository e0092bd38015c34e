/** What the charts show, worked out from the samples of a search. */
import type { Sample } from '../../../server/src/protocol/search';

/** A value for each sample. Null leaves a gap in the line. */
export type Measure = (samples: Sample[]) => (number | null)[];

/** The last sample can follow the one before at once, and a rate over so short a time is noise. */
const SHORTEST_SECONDS = 0.02;

export const conflictRate = conflictsPer('seconds', SHORTEST_SECONDS);
export const restartInterval = conflictsPer('restarts', 1);

export function gauge(name: keyof Sample): Measure {
  return (samples) => samples.map((sample) => sample[name]);
}

export function timesOf(samples: Sample[]): number[] {
  return samples.map(({ seconds }) => seconds);
}

/** The times of the samples that saw a restart, each with its share of the most that any one saw. */
export function restartTicks(samples: Sample[]): { seconds: number; weight: number }[] {
  const counts = samples.map(({ restarts }, at) => restarts - (at > 0 ? samples[at - 1].restarts : 0));
  const most = Math.max(...counts);
  return samples.flatMap(({ seconds }, at) => (counts[at] > 0 ? { seconds, weight: counts[at] / most } : []));
}

/** Each value reaches back to the last sample at which `unit` grew, so that no conflict goes uncounted. */
function conflictsPer(unit: 'seconds' | 'restarts', least: number): Measure {
  return (samples) => {
    let last = { conflicts: 0, seconds: 0, restarts: 0 };
    return samples.map((sample) => {
      if (sample[unit] - last[unit] < least) return null;
      const ratio = (sample.conflicts - last.conflicts) / (sample[unit] - last[unit]);
      last = sample;
      return ratio;
    });
  };
}
