import * as vscode from 'vscode';

/** The page holds no text from a file, and its policy lets nothing run or load but the bundle. */
export function loadPage(
  webview: vscode.Webview,
  extensionUri: vscode.Uri,
  page: 'result' | 'debug' = 'result',
): void {
  const folder = vscode.Uri.joinPath(extensionUri, 'dist');
  const address = (name: string): vscode.Uri => webview.asWebviewUri(vscode.Uri.joinPath(folder, name));
  const nonce = crypto.getRandomValues(new Uint32Array(4)).join('');
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src ${webview.cspSource}`,
    `font-src ${webview.cspSource} data:`,
    `img-src ${webview.cspSource} data:`,
  ].join('; ');
  webview.options = { enableScripts: true, localResourceRoots: [folder] };
  webview.html = `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="UTF-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Clausal</title>
    <link rel="stylesheet" href="${address('webview.css')}">
  </head>
  <body>
    <div id="root" data-page="${page}"></div>
    <script nonce="${nonce}" src="${address('webview.js')}"></script>
  </body>
</html>`;
}
