import { after, test, type TestContext } from 'node:test';
import { Editor } from './editor';

type Body = (editor: Editor, context: TestContext) => Promise<void>;

let shared: { isInBrowser: boolean; editor: Promise<Editor> } | undefined;

async function closeWindow(): Promise<void> {
  await (await shared?.editor.catch(() => undefined))?.close();
}

after(closeWindow);

/** A test in the window that all tests share. It starts with no tab open, and leaves a picture if it fails. */
export function editorTest(
  name: string,
  body: Body,
  isInBrowser = process.env.CLAUSAL_HOST === 'browser',
): void {
  test(name, async (context) => {
    if (shared?.isInBrowser !== isInBrowser) {
      await closeWindow();
      shared = { isInBrowser, editor: Editor.start({ isInBrowser }) };
    }
    const editor = await shared.editor;
    try {
      await editor.reset();
      await body(editor, context);
    } catch (error) {
      context.diagnostic(`The window: ${await editor.screenshot(`failed-${name}`)}`);
      throw error;
    }
  });
}

/** The same, in a window whose extension runs in the browser's extension host. */
export function browserTest(name: string, body: Body): void {
  editorTest(`in a browser, ${name}`, body, true);
}
