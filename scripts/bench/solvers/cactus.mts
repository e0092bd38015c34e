const WIDTH = 640;
const HEIGHT = 360;
const LEFT = 56;
const RIGHT = WIDTH - 130;
const TOP = 16;
const BOTTOM = HEIGHT - 48;
/** Okabe and Ito's colours, which people with colour blindness can tell apart. */
const COLOURS = ['#0072b2', '#56b4e9', '#009e73', '#d55e00', '#e69f00', '#cc79a7', '#000000'];

/** For each solver, how many files it solves if each may take a given time. `times` has the solved ones. */
export function cactusPlot(times: Map<string, number[]>, fileCount: number, limit: number): string {
  const x = (seconds: number): number => Math.round(LEFT + ((RIGHT - LEFT) * seconds) / limit);
  const y = (count: number): number => Math.round(BOTTOM - ((BOTTOM - TOP) * count) / fileCount);
  const parts = [`<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`];
  for (let count = 0; count <= fileCount; count += 5 * Math.ceil(fileCount / 30)) {
    parts.push(
      `<path d="M${LEFT} ${y(count)}H${RIGHT}" stroke="#ddd"/>`,
      label(LEFT - 8, y(count) + 4, 'end', count),
    );
  }
  for (let quarter = 0; quarter <= 4; quarter++) {
    parts.push(label(x((limit * quarter) / 4), BOTTOM + 18, 'middle', (limit * quarter) / 4));
  }
  parts.push(label((LEFT + RIGHT) / 2, HEIGHT - 10, 'middle', 'Seconds allowed for each file'));
  parts.push(
    `<g transform="rotate(-90)">${label(-(TOP + BOTTOM) / 2, 18, 'middle', `Files solved, of ${fileCount}`)}</g>`,
  );
  [...times].forEach(([name, seconds], index) => {
    const stroke = `fill="none" stroke="${COLOURS[index % COLOURS.length]}" stroke-width="2"`;
    const steps = seconds
      .toSorted((one, other) => one - other)
      .map((time, done) => `H${x(time)}V${y(done + 1)}`);
    const row = TOP + 30 + 20 * index;
    parts.push(`<path d="M${LEFT} ${BOTTOM}${steps.join('')}H${RIGHT}" ${stroke}/>`);
    parts.push(`<path d="M${RIGHT + 14} ${row}h20" ${stroke}/>`, label(RIGHT + 40, row + 4, 'start', name));
  });
  const frame = `viewBox="0 0 ${WIDTH} ${HEIGHT}" width="${WIDTH}" font-family="sans-serif" font-size="13"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${frame}>\n${parts.join('\n')}\n</svg>\n`;
}

function label(x: number, y: number, anchor: string, text: string | number): string {
  return `<text x="${x}" y="${y}" text-anchor="${anchor}">${text}</text>`;
}
