// A week's roster. Run `node roster.mjs`, open roster.cnf and press Solve: the rules that clash are marked here.
// Then let Ana work on Wednesday and run it again. The panel follows by itself.
import { writeFileSync } from 'node:fs';

const PEOPLE = ['Ana', 'Ben', 'Cho', 'Dev'];
const DAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri'];

const numbers = new Map();
const lines = [];
let clauseCount = 0;

function variable(name) {
  if (!numbers.has(name)) numbers.set(name, numbers.size + 1);
  return numbers.get(name);
}

function rule(title, clauses) {
  const [, origin] = /([^/\\(]+:\d+):\d+\)?$/.exec(new Error().stack.split('\n')[2]);
  lines.push(`c ${decodeURI(origin)} ${title}`);
  for (const clause of clauses) lines.push(`${clause.join(' ')} 0`);
  clauseCount += clauses.length;
}

function save(path) {
  const names = [...numbers].map(([name, number]) => `c ${number} ${name}`);
  writeFileSync(path, [...names, `p cnf ${numbers.size} ${clauseCount}`, ...lines, ''].join('\n'));
}

const works = (person, day) => variable(`${person}_${day}`);
const allBut = (person) => PEOPLE.filter((other) => other !== person);
const away = (person, days) => days.map((day) => [-works(person, day)]);
const apart = (one, other) => DAYS.map((day) => [-works(one, day), -works(other, day)]);
const twoOn = (day) => PEOPLE.map((person) => allBut(person).map((other) => works(other, day)));
const rest = (person) => [0, 1, 2].map((at) => DAYS.slice(at, at + 3).map((day) => -works(person, day)));

for (const person of PEOPLE) for (const day of DAYS) works(person, day);

rule('Rule: two people work each day', DAYS.flatMap(twoOn));
rule('Rule: nobody works three days in a row', PEOPLE.flatMap(rest));
rule('Wish: Ben and Cho work on different days', apart('Ben', 'Cho'));
rule('Wish: Ana is away', away('Ana', ['Tue', 'Wed', 'Thu']));
rule('Wish: Cho is away', away('Cho', ['Fri']));

save(new URL('roster.cnf', import.meta.url));
