/** The manual is written by hand, so these tests catch what a change elsewhere leaves behind in it. */
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import { test } from 'node:test';

const PAGES = readdirSync('docs')
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

const proseOf = (page: string) => readFileSync(page, 'utf8').replace(/^```.*?^```/gms, '');
const anchorsOf = (page: string) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('every link leads to a file, and to a heading that it has', () => {
  const links = ['README.md', ...PAGES].flatMap((page) => {
    const prose = proseOf(page).replace(/`[^`\n]*`/g, '');
    return [...prose.matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]+))?\)/g)].map(([, path, anchor]) => ({
      page,
      target: path ? join(dirname(page), path) : page,
      anchor,
    }));
  });
  assert.ok(links.some(({ anchor }) => anchor));
  assert.deepEqual(
    links.filter(
      ({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)),
    ),
    [],
  );
});

test('the README leads to every page', () => {
  const readme = proseOf('README.md');
  assert.deepEqual(
    PAGES.filter((page) => !readme.includes(`(${page})`)),
    [],
  );
});

test('performance.md tells of every benchmark suite', () => {
  const page = proseOf('docs/performance.md');
  const suites = readdirSync('scripts/bench/suites').map((file) => parse(file).name);
  assert.deepEqual(
    suites.filter((suite) => !new RegExp(`\`(--suite )?${suite}[\` ]`).test(page)),
    [],
  );
});

test('every source file that architecture.md names is there', () => {
  const source = ['client', 'server', 'test'].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((path) => `/${folder}/${path}`.replaceAll('\\', '/')),
  );
  const named = [...proseOf('docs/architecture.md').matchAll(/`([\w/.-]+\.tsx?|[a-z]+\/[a-z/]*[a-z])`/g)];
  assert.ok(named.length > 0);
  assert.deepEqual(
    named.map(([, path]) => path).filter((path) => !source.some((file) => file.endsWith(`/${path}`))),
    [],
  );
});
