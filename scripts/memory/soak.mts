import { setTimeout as sleep } from 'node:timers/promises';

export interface Subject {
  name: string;
  /** The growth, from the second reading to the last, that is put down to noise and to compiled code. */
  toleratedBytes: number;
  editAndSolve(round: number): Promise<void>;
  startEndlessSolve(): Promise<void>;
  /** Throws unless that solve is still running. */
  assertSolving(): Promise<void>;
  /** After a garbage collection. */
  bytesHeld(): Promise<number>;
  end(): Promise<void>;
}

interface Row {
  of: string;
  over: string;
  megabytes: string;
  isFlat: boolean;
}

const READINGS = 5;
const SETTLING_MILLISECONDS = 500;

export async function soak(subject: Subject, solves: number, seconds: number): Promise<Row[]> {
  let round = 0;
  try {
    const manySolves = await watch(subject, `${solves} solves and edits`, async (share) => {
      while (round < solves * share) await subject.editAndSolve(round++);
    });
    await subject.startEndlessSolve();
    const longSolve = await watch(subject, `a solve of ${seconds} s`, async () => {
      await sleep((seconds * 1000) / READINGS);
      await subject.assertSolving();
    });
    return [manySolves, longSolve];
  } finally {
    await subject.end();
  }
}

async function watch(
  subject: Subject,
  over: string,
  advanceTo: (share: number) => Promise<void>,
): Promise<Row> {
  const readings: number[] = [];
  for (let reading = 1; reading <= READINGS; reading++) {
    await advanceTo(reading / READINGS);
    readings.push(await settledBytes(subject));
    console.error(`Reading ${reading} of ${READINGS}: ${subject.name}, over ${over}`);
  }
  const megabytes = readings.map((bytes) => (bytes / 2 ** 20).toFixed(1)).join('  ');
  return {
    of: subject.name,
    over,
    megabytes,
    isFlat: readings[READINGS - 1] - readings[1] <= subject.toleratedBytes,
  };
}

/** Work that trails an edit, and buffers that are freed after the collection, would show as growth. */
async function settledBytes(subject: Subject): Promise<number> {
  await subject.bytesHeld();
  await sleep(SETTLING_MILLISECONDS);
  return Math.min(await subject.bytesHeld(), await subject.bytesHeld());
}
