import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { readBytes, readChunks, readFormula } from '../../../server/src/platform/files';
import { clausesOf } from '../../dimacs/helpers';
import { scratchFolder } from '../../support/scratch';

const { folder, write } = scratchFolder();
const HALVES = ['p cnf 2 2\n1 2 0\n', '-1 0\n'];

/** Each half packed on its own, by liblzma and libbz2, and then a million `1`s. */
const PACKED = {
  gzip: [...HALVES, '1'.repeat(1e6)].map((text) => gzipSync(text)),
  xz: [
    '/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAPcCBjbmYgMiAyCjEgMiAwCgDwAxuyklsDjAABKBDlC2xgH7bzfQEAAAAABFla',
    '/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAELTEgMAoAAAAAHXhQbV6J5nsAAR0FuC2Arx+2830BAAAAAARZWg==',
    '/Td6WFoAAATm1rRGAgAhARYAAAB0L+Wj70I/ANFdABjv+7/+o7Fe5fg/sqomVfhocEFwFQ+N/R5MG4pCtxn0aRhxrmYjiopNL6MN2X+m44wjEVPgWRjFdYrid/i2lH8MasDedElk4ulcU7IE2PdEDKtfDW1G6eXDdoi3llestk3haR1v+0uIEGxCy4g/XACP0E6vJiiUcR89jyThcJ6nI1/sKMuF0ZWYin4qkfIndfcZwAaYTZj92K/VkA/EJVP49ZE2MQWlsO5vwXBNRwzRkRGqrWAdus6xJxhcWYbpZlJYvul2rFnk5VsFCPmTwz82AAAAAA5a0QFGSF8xAAHtAcCEPQDV4HauscRn+wIAAAAABFla',
  ].map((text) => Buffer.from(text, 'base64')),
  bzip2: [
    'QlpoOTFBWSZTWX+cARgAAAfZgAAQQABwAAkBQAAgADEGTEDTRpposITjZAkzxdyRThQkH+cARgA=',
    'QlpoOTFBWSZTWXZnvCIAAAFYAAAQQAJgACAAIYaBmgNTcXckU4UJB2Z7wiA=',
    'QlpoOTFBWSZTWdvFVIUAB6iIQKAAAAIACCAAMMwJqmmVJDapSQ8XckU4UJDbxVSF',
  ].map((text) => Buffer.from(text, 'base64')),
};

async function withPath(path: string | undefined, body: () => Promise<void>): Promise<void> {
  process.env.PATH = path;
  await body().finally(() => (process.env.PATH = PATH));
}

const PATH = process.env.PATH;
const WAYS = [
  ['gzip', 'gzip', PATH],
  ['xz', "xz by the system's program", PATH],
  ['xz', 'xz by the bundled decoder', folder],
  ['bzip2', 'bzip2', PATH],
];

for (const [packing, way, path] of WAYS) {
  const [first, second, ones] = PACKED[packing];
  const testWay = (name: string, body: () => Promise<void>) =>
    test(`${way} ${name}`, () => withPath(path, body));

  testWay('is known by its content, and joined archives are read to their end', async () => {
    const { formula, problems } = await readFormula(write('joined', Buffer.concat([first, second])));
    assert.deepEqual([clausesOf(formula), problems], [[[1, 2], [-1]], []]);
    assert.equal((await readBytes(write('long', Buffer.concat([ones, ones])))).length, 2e6);
  });

  testWay('may be followed by zeros', async () => {
    for (const count of [4, 512, 3e6]) {
      const bytes = await readBytes(write('padded', Buffer.concat([first, second, Buffer.alloc(count)])));
      assert.equal(Buffer.from(bytes).toString(), HALVES.join(''));
    }
  });

  testWay('that is cut off or damaged is refused', async () => {
    const damaged = Buffer.from(first);
    damaged[first.length >> 1] ^= 0x10;
    for (const bytes of [first.subarray(0, -5), Buffer.concat([first, second.subarray(0, 20)]), damaged])
      await assert.rejects(
        readFormula(write('broken', bytes)),
        new RegExp(`its ${packing} data is damaged or cut off`),
      );
  });

  testWay('of 20 GB is unpacked only as far as it is read', async () => {
    const path = write('endless', Buffer.concat(Array(20_000).fill(ones)));
    await assert.rejects(readBytes(path, { maxBytes: 3e6 }), /past the limit of 3 MB/);
  });
}

const XZ_VARIANTS = {
  'a SHA-256 check':
    '/Td6WFoAAArh+wyhAgAhARYAAAB0L+WjAQAUcCBjbmYgMiAyCjEgMiAwCi0xIDAKAAAAAGkqvM+nPNnqbXwbIXavF4qL2X6+aXq/wLtLJIFALRwhAAFFFYDqVcAYm0uaAQAAAAAKWVo=',
  'a dictionary of 96 MiB':
    '/Td6WFoAAATm1rRGAgAhAR0AAAB1qOR0AQAUcCBjbmYgMiAyCjEgMiAwCi0xIDAKAAAAAOtstbAO4I7VAAEtFS8LcW0ftvN9AQAAAAAEWVo=',
  'a dictionary of 1.5 GiB':
    '/Td6WFoAAATm1rRGAgAhASUAAAA7eHtBAQAUcCBjbmYgMiAyCjEgMiAwCi0xIDAKAAAAAOtstbAO4I7VAAEtFS8LcW0ftvN9AQAAAAAEWVo=',
  'a delta filter':
    '/Td6WFoAAATm1rRGAgEDAQEhARYcR3hWAQAUcCDzTgOyzAAA6v8WAQD+6v0n8//qAAAAAOtstbAO4I7VAAEtFS8LcW0ftvN9AQAAAAAEWVo=',
};

for (const [variant, text] of Object.entries(XZ_VARIANTS)) {
  test(`xz with ${variant} is read, and without the program xz is not called damaged`, async () => {
    const path = write('variant', Buffer.from(text, 'base64'));
    assert.equal(Buffer.from(await readBytes(path)).toString(), HALVES.join(''));
    await withPath(folder, () => assert.rejects(readBytes(path), /Put xz on PATH, or unpack/));
  });
}

test('bzip2 of many blocks is read whole, and a further stream with a damaged header is not passed over', async () => {
  const text = Array.from({ length: 200_000 }, (_, at) => `${at} -${(at * 7919) % 10007} 0\n`).join('');
  const packed = execFileSync('bzip2', ['-1'], { input: text, maxBuffer: 2 ** 24 });
  assert.ok(Buffer.from(await readBytes(write('blocks', packed))).toString() === text);
  const [first, second] = PACKED.bzip2;
  await assert.rejects(readBytes(write('joined', Buffer.concat([first, second.subarray(1)]))), /damaged/);
});

test('reading stops at the first limit', async () => {
  const path = write(
    'wide.gz',
    Buffer.concat([gzipSync('p cnf 2000000000 1\n'), ...Array(20_000).fill(PACKED.gzip[2])]),
  );
  assert.equal((await readFormula(path)).problems[0].code, 'limit-exceeded');
});

test('the extension below the packing tells the dialect', async () => {
  assert.equal((await readFormula(write('soft.wcnf.gz', gzipSync('1 1 0\n')))).formula.dialect, 'wcnf');
});

test('a file of several chunks reports its progress, and can be stopped', async () => {
  const path = write('long.cnf', `p cnf 2 100000\n${'1 -2 0\n'.repeat(100_000)}`);
  const seen: number[] = [];
  const { formula } = await readFormula(path, {
    onProgress: (bytes, total = NaN) => seen.push(bytes / total),
  });
  assert.deepEqual([formula.constraintCount, seen.length > 1, seen.at(-1)], [100_000, true, 1]);
  const stop = new AbortController();
  await assert.rejects(readFormula(path, { signal: stop.signal, onProgress: () => stop.abort() }), {
    name: 'AbortError',
  });
});

test('what cannot be read is named', async () => {
  await assert.rejects(readChunks(folder).next(), { name: 'FileError', message: /it is a folder/ });
  await assert.rejects(readFormula(write('a.zip', 'PK\x03\x04')), /zip archive.*Unpack it first/);
});
