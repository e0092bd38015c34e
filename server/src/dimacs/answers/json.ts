/** A model as JSON: the panel's saved file, `solve --json`, `models --json`, lists of literals, or values by name. */
import { variablesNamed } from '../names/lookup';
import { quoted } from '../text';
import { UnreadableAnswer, type Claim, type ModelCollector } from './models';

type Fields = Record<string, unknown>;

const OUR_START = /^\s*\{\s*"(variables"\s*:\s*\[|models"\s*:\s*\[|status"\s*:\s*")/;
/** The command line prints its JSON on one line, and warnings may share the stream. */
const OUR_LINE = /^\{"(?:status|models)":.*\}$/m;
const STATUSES = ['sat', 'unsat', 'unknown'] as const;

/** Returns nothing if the text is not such JSON. */
export function readJson(text: string, collector: ModelCollector): Claim | undefined {
  const value = parsed(text) ?? parsed(OUR_LINE.exec(text)?.[0] ?? '');
  if (value === undefined && OUR_START.test(text))
    throw new UnreadableAnswer('This JSON is damaged or cut off, so its model cannot be read.');
  if (Array.isArray(value) && value.length > 0 && value.every(Array.isArray)) {
    addModels(value, collector);
    return {};
  }
  return isFields(value) ? readFields(value, collector) : undefined;
}

function parsed(text: string): unknown {
  if (!/^\s*(\/\/.*\n\s*)*(\{|\[\s*\[)/.test(text)) return undefined;
  try {
    return JSON.parse(text.replace(/^\u00a0+/gm, '').replace(/^[ \t]*\/\/.*/gm, ''));
  } catch {
    return undefined;
  }
}

function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function readFields(fields: Fields, collector: ModelCollector): Claim {
  const { variables, model, models, queries, cost } = fields;
  const status = STATUSES.find((each) => each === fields.status);
  const ofQueries = Array.isArray(queries) ? queries.filter(isFields).map((query) => query.model) : [];
  if (Array.isArray(variables)) addEntries(variables, collector);
  else if (Array.isArray(models)) addModels(models, collector);
  else if (ofQueries.some(Array.isArray)) addModels(ofQueries.filter(Array.isArray), collector);
  else if (Array.isArray(model)) addModels([model], collector);
  else if (!status) {
    for (const [key, value] of Object.entries(fields)) addValue(variableOf(key, collector), value, collector);
    return {};
  }
  if (typeof cost === 'string' || typeof cost === 'number') collector.cost = String(cost);
  return { status, isOptimal: fields.isOptimal === true || undefined };
}

function addModels(models: unknown[], collector: ModelCollector): void {
  for (const [index, model] of models.entries()) {
    if (models.length > 1) collector.place = `Model ${index + 1}`;
    if (!Array.isArray(model)) throw new UnreadableAnswer('A model must be a list of literals.');
    for (const literal of model) if (literal !== 0) collector.add(collector.resolve(String(literal)));
    collector.closeModel();
  }
}

function addEntries(entries: unknown[], collector: ModelCollector): void {
  for (const [index, entry] of entries.entries()) {
    collector.place = `Entry ${index + 1} of "variables"`;
    const { variable, name, value } = isFields(entry) ? entry : ({} as Fields);
    if (variable === undefined && name === undefined) throw new UnreadableAnswer('It names no variable.');
    const literal =
      variable === undefined ? variableOf(String(name), collector) : collector.resolve(String(variable));
    addValue(literal, value, collector);
  }
}

/** A name is taken whole, whatever signs or quotes it holds. */
export function variableOf(key: string, collector: ModelCollector): number {
  const { names } = collector.vocabulary;
  const isName = names && !/^\d+$/.test(key) && variablesNamed(names, key).length > 0;
  return collector.resolve(isName ? `"${key.replace(/["\\]/g, '\\$&')}"` : key);
}

function addValue(literal: number, value: unknown, collector: ModelCollector): void {
  if (value === true || value === 1) collector.add(literal);
  else if (value === false || value === 0) collector.add(-literal);
  else throw new UnreadableAnswer(`${quoted(String(value))} is neither true nor false.`);
}
