import { after, test, type TestContext } from 'node:test';
import { Editor } from './editor';

let shared: Promise<Editor> | undefined;

after(async () => (await shared?.catch(() => undefined))?.close());

/** A test in the window that all tests share. It starts with no tab open, and leaves a picture if it fails. */
export function editorTest(
  name: string,
  body: (editor: Editor, context: TestContext) => Promise<void>,
): void {
  test(name, async (context) => {
    const editor = await (shared ??= Editor.start());
    try {
      await editor.reset();
      await body(editor, context);
    } catch (error) {
      context.diagnostic(`The window: ${await editor.screenshot(`failed-${name}`)}`);
      throw error;
    }
  });
}
