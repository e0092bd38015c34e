import type { Handlers, RunActions } from '../../protocol/requests';
import { required } from '../results/context';
import type { Findings } from '../results/findings';
import type { SearchMonitor } from '../search/monitor';
import type { Inquiry } from './inquiry';
import { readAssumptions, type Pursuit } from './pursuit';

export function inquiryOf(pursuit: Pursuit): Inquiry {
  return required(pursuit.inquiry, 'result yet');
}

export function monitorOf(pursuit: Pursuit): SearchMonitor {
  return required(pursuit.inquiry?.searcher.monitor, 'search of the built-in solver to show');
}

export function actionsOf(pursuit: Pursuit): Handlers<RunActions> {
  const { scheduler } = pursuit.run;
  const findings = (): Findings => inquiryOf(pursuit).findings;
  const repin = (pins: number[]): void => {
    pursuit.dropAssignment();
    inquiryOf(pursuit).repin(pins);
  };
  return {
    stop: () => scheduler.stop(),
    pause: ({ isPaused }) => (isPaused ? pause(pursuit) : scheduler.resume()),
    pin: ({ variable, value }) => {
      const { pins, formula } = inquiryOf(pursuit);
      const [pinned] = readAssumptions(`${value === false ? -variable : variable}`, formula);
      const others = pins.filter((literal) => Math.abs(literal) !== variable);
      repin(value === undefined ? others : [...others, pinned]);
    },
    assume: ({ text }) => repin(readAssumptions(text, inquiryOf(pursuit).formula)),
    selectQuery: ({ index }) => {
      pursuit.dropAssignment();
      inquiryOf(pursuit).selectQuery(index);
    },
    nextModel: () => findings().requireModels().next(),
    listModels: ({ limit }) => findings().requireModels().list(limit),
    showModel: ({ number }) => findings().requireModels().show(number),
    countModels: () => findings().requireModels().count(),
    findBackbone: () => {
      findings().requireModels();
      findings().essentials.findBackbone();
    },
    findImplicant: () => findings().essentials.findImplicant(findings().requireModels().current),
    findCore: ({ unit }) => findings().requireUnsat().cores.find(unit),
    anotherCore: () => findings().requireUnsat().cores.another(),
    explain: ({ forced }) => findings().explain(forced),
    findRepairs: () => findings().requireUnsat().repairs.find(),
    setOption: ({ name, value }) => monitorOf(pursuit).setOption(name, value),
    restartNow: () => monitorOf(pursuit).restartNow(),
    forgetNow: () => monitorOf(pursuit).forgetNow(),
  };
}

function pause({ run: { scheduler, state }, contest }: Pursuit): void {
  if (contest) throw new Error("A comparison can't be paused, since its times would mean nothing.");
  if (state.externalSolver && scheduler.has('answer')) throw new Error("An external solver can't be paused.");
  scheduler.pause();
}
