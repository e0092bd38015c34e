import { Range, type CodeLens } from 'vscode-languageserver-types';
import { VERDICT_WORDS, type Status } from '../../protocol/run';

const VERDICT_ICONS: Record<Status, string> = { sat: 'pass', unsat: 'error', unknown: 'question' };

/** They stand on the first line, since the header may be below thousands of names. */
export function codeLenses(uri: string, verdict: Status | undefined, hasCommands: boolean): CodeLens[] {
  const lens = (title: string, command: string): CodeLens => ({
    range: Range.create(0, 0, 0, 0),
    command: { title, command, arguments: [uri] },
  });
  if (!hasCommands) return verdict ? [lens(VERDICT_WORDS[verdict], '')] : [];
  const lenses = [
    lens(withIcon('play', 'Solve'), 'dimacs.solve'),
    lens('Insert Constraint', 'dimacs.insertConstraint'),
  ];
  if (!verdict) return lenses;
  // The verdict comes and goes with each edit, so it stands last, where it moves nothing.
  const title = withIcon(VERDICT_ICONS[verdict], VERDICT_WORDS[verdict]);
  return [
    ...lenses,
    verdict === 'unsat' ? lens(`${title}: why?`, 'dimacs.explain') : lens(title, 'dimacs.solve'),
  ];
}

/** A lens drops a plain space after an icon. */
function withIcon(icon: string, text: string): string {
  return `$(${icon})\u00a0${text}`;
}
