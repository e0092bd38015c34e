/** Installs Code-OSS from the npm package `code-server` into the cache folder. */
import { join } from 'node:path';
import { installOnce } from './cache.mjs';
import { nodeForEditor } from './node.mjs';
import { makeNpmFolder, npmInstall } from './npm-install.mjs';

const CODE_SERVER_VERSION = '4.139.1';
const PLATFORMS = ['linux-x64', 'linux-arm64', 'darwin-x64', 'darwin-arm64'];
const SERVER = join('node_modules', 'code-server');

export interface CodeServer {
  node: string;
  entry: string;
}

export function installCodeServer(): CodeServer {
  const platform = `${process.platform}-${process.arch}`;
  if (!PLATFORMS.includes(platform)) {
    throw new Error(
      `Code-OSS from npm does not run on ${platform}. Install VS Code with \`code\` on PATH for npm start, and test the editor with npm run test:desktop.`,
    );
  }
  const node = nodeForEditor();
  const folder = installOnce(`code-server-${CODE_SERVER_VERSION}`, (target) => {
    makeNpmFolder(target);
    npmInstall(target, [`code-server@${CODE_SERVER_VERSION}`], node);
    npmInstall(join(target, SERVER, 'lib', 'vscode'), [], node);
    npmInstall(join(target, SERVER, 'lib', 'vscode', 'extensions'), [], node);
  });
  return { node, entry: join(folder, SERVER, 'out', 'node', 'entry.js') };
}
