/** A real VS Code window with the packaged extension, driven as a user would drive it. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Browser, FrameLocator, Locator, Page } from 'playwright-core';
import { launchBrowser } from '../../../scripts/editor/browser.mjs';
import { serveEditor, type Served } from '../../../scripts/editor/serve.mjs';
import { CACHE, ROOT } from '../../../scripts/support/paths.mjs';
import { eventually } from './eventually';

const WINDOW_SIZE = { width: 1280, height: 800 };
const SETTINGS = {
  'editor.minimap.enabled': false,
  'editor.cursorBlinking': 'solid',
  'workbench.reduceMotion': 'on',
  'workbench.tips.enabled': false,
  'workbench.colorTheme': 'Dark Modern',
  'files.hotExit': 'off',
  'files.autoSave': 'off',
  'git.enabled': false,
  // Opening a JavaScript file would fetch type declarations from the network.
  'js/ts.tsserver.automaticTypeAcquisition.enabled': false,
};

export interface EditorOptions {
  settings?: Record<string, unknown>;
  /** Leaves the workspace untrusted. */
  isRestricted?: boolean;
  /** Runs the extension in the browser's extension host. */
  isInBrowser?: boolean;
}

export class Editor {
  /** The content of the Clausal panel. */
  readonly panel: FrameLocator;

  private constructor(
    readonly served: Served,
    readonly browser: Browser,
    readonly page: Page,
    readonly workspace: string,
  ) {
    this.panel = page.frameLocator('iframe.webview').frameLocator('#active-frame');
  }

  static async start({ settings, isRestricted, isInBrowser }: EditorOptions = {}): Promise<Editor> {
    // It has no password, so it must end by itself if this process is killed.
    const flags = ['--vscode-option', 'enable-smoke-test-driver', '--idle-timeout-seconds', '120'];
    if (!isRestricted) flags.push('--disable-workspace-trust');
    const trust = { 'security.workspace.trust.startupPrompt': 'never' };
    const served = await serveEditor({
      flags,
      isInBrowser,
      settings: { ...SETTINGS, ...trust, ...settings },
    });
    let browser;
    try {
      const workspace = join(served.home, 'workspace');
      mkdirSync(workspace);
      browser = await launchBrowser();
      const permissions = ['clipboard-read', 'clipboard-write'];
      const page = await browser.newPage({ viewport: WINDOW_SIZE, permissions });
      await page.goto(`${served.address}/?folder=${encodeURIComponent(workspace)}`, { timeout: 120_000 });
      await page.locator('.explorer-folders-view').waitFor({ timeout: 120_000 });
      // The theme comes from an extension, so it tells that the extensions are known.
      await page.locator('.monaco-workbench[class*=dark_modern]').waitFor({ timeout: 120_000 });
      return new Editor(served, browser, page, workspace);
    } catch (error) {
      await browser?.close();
      await served.stop();
      throw error;
    }
  }

  get settingsPath(): string {
    return join(this.served.home, 'data', 'User', 'settings.json');
  }

  async close(): Promise<void> {
    await this.browser.close();
    await this.served.stop();
  }

  /** Writes a file into the workspace, and returns its path. */
  write(name: string, contents: string | Uint8Array): string {
    const path = join(this.workspace, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, contents);
    return path;
  }

  /** Opens a file of the workspace. With `contents`, it is written first. */
  async open(name: string, contents?: string | Uint8Array): Promise<void> {
    if (contents !== undefined) this.write(name, contents);
    await this.quickPick(join(this.workspace, name), basename(name));
    await this.page
      .locator('.editor-group-container.active .tab.active', { hasText: basename(name) })
      .waitFor();
  }

  /** Opens a copy of a file in examples/. */
  async openExample(name: string): Promise<void> {
    await this.open(name, readFileSync(join(ROOT, 'examples', name)));
  }

  /** Runs the command with exactly this title from the palette, as in `DIMACS: Solve`. */
  async command(title: string): Promise<void> {
    await this.quickPick(`>${title}`, title);
  }

  /** Returns once the editor has the focus back, since a key before that would be lost. */
  async goTo(line: number, column = 1): Promise<void> {
    const { page } = this;
    await eventually(async () => {
      if (await this.input.isVisible()) await page.keyboard.press('Escape');
      await page.keyboard.press('Control+G');
      await this.answer(`:${line}:${column}`);
      await this.input.waitFor({ state: 'hidden', timeout: 3000 });
      await page.locator('.statusbar').getByText(`Ln ${line}, Col ${column}`).waitFor({ timeout: 3000 });
    });
    await page.locator('.editor-instance .monaco-editor.focused').waitFor();
  }

  /** Chooses an entry of the quick pick that is open. */
  async pick(label: string): Promise<void> {
    await this.entry(label).click();
  }

  /** Answers the input box that is open. */
  async answer(text: string): Promise<void> {
    await this.input.fill(text);
    await this.page.keyboard.press('Enter');
  }

  /** Waits until the panel's heading gives this verdict. */
  async verdict(words: string): Promise<void> {
    await this.panel
      .getByRole('heading', { level: 1, name: words, exact: true })
      .waitFor({ timeout: 60_000 });
  }

  /** Waits for a message, and clears it. Under the test driver there are no toasts, only the list. */
  async notification(text: string | RegExp): Promise<void> {
    await this.page.locator('[id="status.notifications"]').click();
    await this.page.locator('.notifications-center').getByText(text).first().waitFor();
    await this.command('Notifications: Clear All Notifications');
  }

  /** The lines that the first text editor shows, in order. */
  async visibleLines(): Promise<string[]> {
    const lines = this.page.locator('.editor-instance .view-lines').first().locator('.view-line');
    return lines.evaluateAll((elements) =>
      elements
        .sort((one, other) => parseFloat(one.style.top) - parseFloat(other.style.top))
        .map((line) => (line.textContent ?? '').replaceAll('\u00a0', ' ')),
    );
  }

  async setTheme(name: 'Dark Modern' | 'Light Modern' | 'Dark High Contrast' | 'Light High Contrast') {
    await this.command('Preferences: Color Theme');
    await this.page.getByPlaceholder(/theme/i).fill(name);
    await this.pick(name);
  }

  /** Saves a picture of the window, or of a part of it, and returns its path. */
  async screenshot(name: string, part: Page | Locator = this.page): Promise<string> {
    const path = join(CACHE, 'screenshots', `${name.replace(/[^\w.-]+/g, '-')}.png`);
    await part.screenshot({ path });
    return path;
  }

  /** Closes every tab, and throws unsaved edits away. */
  async reset(): Promise<void> {
    await this.page.keyboard.press('Escape');
    const tabs = this.page.locator('.tabs-container .tab');
    if ((await tabs.count()) === 0) return;
    await this.command('View: Close All Editor Groups');
    await eventually(async () => {
      const discard = this.page.getByRole('button', { name: "Don't Save" });
      if (await discard.isVisible()) await discard.click();
      if ((await tabs.count()) > 0) throw new Error('A tab is still open.');
    });
  }

  private get input(): Locator {
    return this.page.locator('.quick-input-widget .quick-input-box input');
  }

  private entry(label: string): Locator {
    const text = new RegExp(`^${label.replace(/[^\w\s]/g, (sign) => (sign < '\x7f' ? `\\${sign}` : sign))}$`);
    return this.page.locator('.quick-input-list .label-name').filter({ hasText: text }).first();
  }

  /** The list is a snapshot, which may lack a command that is about to be enabled. So it is opened anew, with more patience. */
  private async quickPick(typed: string, label: string): Promise<void> {
    let timeout = 2000;
    await eventually(async () => {
      timeout *= 2;
      if (await this.input.isVisible()) await this.page.keyboard.press('Escape');
      await this.page.keyboard.press('F1');
      await this.input.fill(typed, { timeout });
      await this.entry(label).click({ timeout });
    }, 45);
  }
}
