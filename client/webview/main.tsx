import '@vscode/codicons/dist/codicon.css';
import './styles/base.css';
import './styles/controls.css';
import { render } from 'preact';
import { App } from './app';
import { DebugApp } from './debug/debug-app';

const root = document.getElementById('root') as HTMLElement;
render(root.dataset.page === 'debug' ? <DebugApp /> : <App />, root);
