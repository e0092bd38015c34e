export enum Phase {
  /** Looking through the branch's components for one that the witness does not fit. */
  Verifying,
  /** Searching for a model of the component `next`. */
  Solving,
  /** All have a model, and are counted one by one. */
  Counting,
}

/** One component on the search's way down, and the branch of it that is in hand. Frames are used again. */
export class Frame {
  parent: Frame | null = null;
  child: Frame | null = null;
  /** Its depth, which is also the decision level of its branches. */
  level: i32 = 0;
  component: i32 = 0;
  /** The literal of the first branch. The root has none, and only one branch. */
  decision: i32 = 0;
  isSecondBranch: boolean = false;
  phase: Phase = Phase.Verifying;
  /** Where its finished first branch, and the branch in hand, begin among the search's drafts. */
  firstBranch: i32 = 0;
  branch: i32 = 0;
  /** The branch's components are those from `first` up to `end`, and `next` has its turn. */
  first: i32 = 0;
  next: i32 = 0;
  end: i32 = 0;
  /** The length of the trail at the split, and of the witness's undo list when the frame began. */
  trailSize: i32 = 0;
  undoSize: i32 = 0;
}
