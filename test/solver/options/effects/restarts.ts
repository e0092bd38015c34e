import assert from 'node:assert/strict';
import { assertRising, conflictsAt, search } from './probes';

const LUBY = [1, 1, 2, 1, 1, 2, 4, 1, 1, 2];

/** A restart waits for the end of a run of conflicts with no decision between them, and for nothing else. */
function assertGaps(options, gaps) {
  const restarts = [];
  const pauses = new Set();
  const conflictsOf = (solver) => solver.statistics().conflicts;
  const listeners = {
    restart: (_, solver) => restarts.push(conflictsOf(solver)),
    decide: (_, solver) => pauses.add(conflictsOf(solver)),
  };
  search(
    options,
    gaps.reduce((sum, gap) => sum + gap + 10, 0),
    listeners,
  );
  let due = 0;
  const expected = gaps.map((gap) => (due = [...pauses].find((count) => count >= due + gap)));
  assert.deepEqual(restarts.slice(0, gaps.length), expected);
}

const statisticsOf = (options) =>
  search({ restarts: 'constant', restartInterval: 5, ...options }, 600).statistics();

export const RESTART_EFFECTS = {
  restarts() {
    const base = { restartInterval: 10, restartGrowth: 2 };
    assertGaps({ ...base, restarts: 'constant' }, [10, 10, 10, 10]);
    assertGaps({ ...base, restarts: 'geometric' }, [10, 20, 40, 80]);
    assertGaps(
      { ...base, restarts: 'luby' },
      LUBY.map((term) => 10 * term),
    );
    assert.deepEqual(conflictsAt('restart', { ...base, restarts: 'none' }, 300), []);
    assert.deepEqual(
      conflictsAt('restart', { restarts: 'auto' }, 500),
      conflictsAt('restart', { restarts: 'lbd' }, 500),
    );
  },
  restartInterval: () => assertGaps({ restarts: 'constant', restartInterval: 37 }, [37, 37, 37]),
  restartGrowth() {
    assertGaps({ restarts: 'geometric', restartInterval: 16, restartGrowth: 1.5 }, [16, 24, 36, 54]);
    assertGaps({ restarts: 'luby', restartInterval: 10, restartGrowth: 3 }, [10, 10, 30, 10, 10, 30, 90]);
  },
  restartDelay: () =>
    assertGaps({ restarts: 'constant', restartInterval: 10, restartDelay: 77 }, [77, 10, 10]),
  restartMargin() {
    const counts = [3, 1.05, 0.5].map((restartMargin) => {
      const restart = (_, solver) =>
        assert.ok(solver.statistics().fastLbd > restartMargin * solver.statistics().slowLbd);
      return search({ restarts: 'lbd', restartMargin }, 1000, { restart }).statistics().restarts;
    });
    assertRising(counts);
  },
  restartLbdTest() {
    const options = { restarts: 'constant', restartInterval: 20, restartMargin: 1 };
    const restart = (_, solver) => assert.ok(solver.statistics().fastLbd > solver.statistics().slowLbd);
    const tested = search({ ...options, restartLbdTest: true }, 1000, { restart }).statistics().restarts;
    assertRising([0, tested, search(options, 1000).statistics().restarts]);
    const times = conflictsAt('restart', { ...options, restartLbdTest: true }, 1000);
    assert.ok(times.every((time, index) => time - (times[index - 1] ?? 0) >= 20));
  },
  restartBlocking() {
    const [free, some, all] = [0, 1.05, 0.01].map((restartBlocking) => statisticsOf({ restartBlocking }));
    assert.equal(free.blockedRestarts, 0);
    assertRising([free, some, all].map(({ blockedRestarts }) => blockedRestarts));
    assertRising([all, some, free].map(({ restarts }) => restarts));
    const options = { restarts: 'constant', restartInterval: 5, restartBlocking: 0.01 };
    assert.ok(conflictsAt('restart', options, 600).every((conflicts) => conflicts < 100));
  },
  restartBlockingWindow() {
    // Over a window of one conflict the trail is its own average, so it is never longer.
    assert.equal(statisticsOf({ restartBlocking: 1.01, restartBlockingWindow: 1 }).blockedRestarts, 0);
    assert.ok(statisticsOf({ restartBlocking: 1.01, restartBlockingWindow: 50 }).blockedRestarts > 0);
  },
  stableRestartInterval: () =>
    assertGaps(
      { restarts: 'auto', mode: 'stable', stableRestartInterval: 12 },
      LUBY.map((term) => 12 * term),
    ),
  trailReuse() {
    const [off, on] = [false, true].map((trailReuse) => {
      let kept = 0;
      search({ restarts: 'constant', restartInterval: 2, trailReuse }, 400, {
        restart: (_, solver) => (kept += solver.inspect.level()),
      });
      return kept;
    });
    assert.equal(off, 0);
    assert.ok(on > 0);
  },
};
