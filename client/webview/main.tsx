import '@vscode/codicons/dist/codicon.css';
import './styles/base.css';
import './styles/controls.css';
import { render } from 'preact';
import { App } from './app';

const root = document.getElementById('root') as HTMLElement;
render(<App />, root);
