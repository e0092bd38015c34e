import assert from 'node:assert/strict';
import { ENDLESS, planted } from '../../test/lsp/solving/formulas';
import { TestServer, type TestRun } from '../../test/lsp/solving/test-server';
import type { Subject } from './soak.mjs';

/** Large enough that one text or parse kept for each solve would soon pass the tolerance. */
const CLAUSES = 5000;

export async function serverSubject(): Promise<Subject> {
  const server = new TestServer();
  server.configure({ liveVerdict: true });
  const { text } = planted(CLAUSES);
  const uri = server.open(text);
  let endless: TestRun | undefined;
  return {
    name: "the server's main thread",
    toleratedBytes: 2 ** 20,
    async editAndSolve(round) {
      server.edit(uri, round % 2 === 0 ? text.replace('\n1 0\n', '\n1 10 0\n') : text);
      const { answer } = await (await server.start(uri)).rested();
      assert.equal(answer?.status, round % 2 === 0 ? 'sat' : 'unsat');
    },
    async startEndlessSolve() {
      endless = await server.start(server.open(ENDLESS));
    },
    assertSolving: async () => assert.ok(endless?.state.search?.isLive),
    bytesHeld: async () => (await server.measure()).bytes,
    end: () => server.end(),
  };
}
