/** Reads a certificate from text that may be damaged or hostile. All that passes has the declared shape. */
import {
  CertificateError,
  FORMAT,
  VERSION,
  type Certificate,
  type Lemma,
  type Premise,
  type Step,
} from './format';

const DEEPEST_CASE = 100;
const LARGEST_VARIABLE = 2 ** 31 - 1;
const LARGEST_WEIGHT = 2 ** 53;

type Fields = Record<string, unknown>;

/** Needs only the start of the file. */
export function looksLikeCertificate(start: string): boolean {
  return start.trimStart().startsWith('{') && start.includes(FORMAT);
}

/** Throws a `CertificateError` that names the first fault. */
export function readCertificate(text: string): Certificate {
  const { format, version, premises, lemmas, steps } = fields(parseJson(text), 'The file');
  if (format !== FORMAT) throw new CertificateError(`Its "format" is not "${FORMAT}".`);
  if (version !== VERSION) {
    const isLater = typeof version === 'number' && version > VERSION;
    throw new CertificateError(
      isLater
        ? `It has version ${version} of the format, and this release reads version ${VERSION}. Update Clausal.`
        : `Its "version" is not ${VERSION}.`,
    );
  }
  return {
    format,
    version,
    premises: list(premises, '"premises"').map((item, index) => premise(item, `Premise ${index}`)),
    lemmas: list(lemmas, '"lemmas"').map((item, index) => lemma(item, `Lemma ${index}`)),
    steps: stepsOf(steps, '', 0),
  };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.trim());
  } catch {
    const isCut = !/\]\s*\}\s*$/.test(text.slice(-100));
    throw new CertificateError(`It is not valid JSON${isCut ? ', and seems to be cut off' : ''}.`);
  }
}

function premise(value: unknown, where: string): Premise {
  if (Array.isArray(value)) return literals(value, where);
  const item = fields(value, where);
  if ('assume' in item) return { assume: literal(item.assume, where) };
  if ('xor' in item) return { xor: literals(item.xor, where) };
  const of = literals(item.of, where);
  const weights = item.weights === undefined ? undefined : wholes(item.weights, where, -LARGEST_WEIGHT);
  if (weights && weights.length !== of.length) throw damaged(where, 'one weight for each literal');
  return 'atLeast' in item
    ? { atLeast: whole(item.atLeast, where, -LARGEST_WEIGHT), of, weights }
    : { atMost: whole(item.atMost, where, -LARGEST_WEIGHT), of, weights };
}

function lemma(value: unknown, where: string): Lemma {
  const item = fields(value, where);
  if ('scale' in item)
    return {
      scale: whole(item.scale, where, 0),
      with: literal(item.with, where),
      by: wholes(item.by, where, 0),
    };
  const claim =
    'parity' in item ? { parity: whole(item.parity, where, 0, 1) } : { atMost: whole(item.atMost, where, 0) };
  const stages = list(item.stages, where).map((stage) => wholes(stage, where, 0, LARGEST_VARIABLE));
  return { ...claim, of: literals(item.of, where), when: literals(item.when, where), stages };
}

function stepsOf(value: unknown, prefix: string, depth: number): Step[] {
  if (depth > DEEPEST_CASE)
    throw new CertificateError(`Its cases are nested more than ${DEEPEST_CASE} deep.`);
  return list(value, '"steps"').map((each, index): Step => {
    const where = `Step ${prefix}${index + 1}`;
    const item = fields(each, where);
    if ('force' in item) return { force: literal(item.force, where), by: whole(item.by, where, 0) };
    if (typeof item.drat === 'string') return { drat: item.drat };
    if ('violate' in item) return { violate: whole(item.violate, where, 0) };
    if ('suppose' in item) {
      const steps = stepsOf(item.steps, `${prefix}${index + 1}.`, depth + 1);
      return { suppose: literal(item.suppose, where), steps };
    }
    if ('addParities' in item)
      return { addParities: list(item.addParities, where).map((part) => parityPart(part, where)) };
    const [add, times] = [wholes(item.add, where, 0), wholes(item.times, where, 1)];
    if (add.length !== times.length) throw damaged(where, 'one multiplier for each constraint');
    return { add, times };
  });
}

function parityPart(value: unknown, where: string): number | [number, number] {
  if (!Array.isArray(value)) return whole(value, where, 0);
  if (value.length !== 2) throw damaged(where, 'two inequalities for an equation');
  return [whole(value[0], where, 0), whole(value[1], where, 0)];
}

function fields(value: unknown, where: string): Fields {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) throw damaged(where, 'an object');
  return value as Fields;
}

function list(value: unknown, where: string): unknown[] {
  if (!Array.isArray(value)) throw damaged(where, 'a list');
  return value;
}

function whole(value: unknown, where: string, least: number, most = LARGEST_WEIGHT): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most) return value;
  throw damaged(where, `a whole number from ${least} to ${most}`);
}

function wholes(value: unknown, where: string, least: number, most?: number): number[] {
  return list(value, where).map((item) => whole(item, where, least, most));
}

function literal(value: unknown, where: string): number {
  if (value === 0) throw damaged(where, 'a literal other than 0');
  return whole(value, where, -LARGEST_VARIABLE, LARGEST_VARIABLE);
}

function literals(value: unknown, where: string): number[] {
  return list(value, where).map((item) => literal(item, where));
}

function damaged(where: string, expected: string): CertificateError {
  return new CertificateError(`${where} is damaged: expected ${expected}.`);
}
