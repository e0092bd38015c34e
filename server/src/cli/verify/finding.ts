export type Evidence = 'model' | 'drat' | 'lrat';

/** What `verify` prints, in the shape of its JSON. */
export interface Finding {
  verified: boolean;
  /** Absent if it was not read. */
  evidence?: Evidence;
  message: string;
  /** Of a proof that fails: the step, and in a text proof its line. Both count from 1. */
  step?: number;
  line?: number;
  /** Of a model that fails: the constraint's number, from 1. */
  constraint?: number;
}
