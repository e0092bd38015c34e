import * as vscode from 'vscode';

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function showError(error: unknown): void {
  void vscode.window.showErrorMessage(withoutLinks(messageOf(error)));
}

export function showInformation(message: string): void {
  void vscode.window.showInformationMessage(withoutLinks(message));
}

/** A notification turns `[text](command:...)` into a link, and a message may quote a file. */
export function withoutLinks(message: string): string {
  return message.replaceAll('](', '] (');
}
