/** Finds the user's own VS Code, if a window of it can be opened from here. */
import { existsSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { findOnPath } from '../support/commands.mjs';

/** On a Mac, `code` is on PATH only after the user has asked for it. */
const MAC_COMMAND = 'Applications/Visual Studio Code.app/Contents/Resources/app/bin/code';

export interface InstalledEditor {
  command: string;
  /** The command only passes requests to a window on another machine, and ignores --extensionDevelopmentPath. */
  isRemote: boolean;
}

export function findInstalledEditor(platform = process.platform): InstalledEditor | undefined {
  const { VSCODE_IPC_HOOK_CLI, WSL_DISTRO_NAME, SSH_CONNECTION, DISPLAY, WAYLAND_DISPLAY } = process.env;
  const onMac = platform === 'darwin' ? [homedir(), '/'].map((root) => join(root, MAC_COMMAND)) : [];
  const command = findOnPath('code') ?? onMac.find((path) => existsSync(path));
  if (!command) return undefined;
  if (/[\\/]remote-cli[\\/]/.test(realpathSync(command)))
    return VSCODE_IPC_HOOK_CLI ? { command, isRemote: true } : undefined;
  // Under WSL, `code` opens a remote window of the VS Code on Windows.
  if (WSL_DISTRO_NAME && command.startsWith('/mnt/')) return { command, isRemote: true };
  if (SSH_CONNECTION && !DISPLAY && !WAYLAND_DISPLAY) return undefined;
  return { command, isRemote: false };
}
