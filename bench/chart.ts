import { figure } from './table.js';

export interface Panel {
  title: string;
  bars: { name: string; rate: number }[];
}

const NAMES_WIDTH = 150;
const BARS_WIDTH = 200;
const PANEL_WIDTH = NAMES_WIDTH + BARS_WIDTH + 60;
const ROW = 20;

/** An SVG of bar charts, two abreast. It has its own background, so that it reads on dark pages too. */
export function chart(caption: string, panels: Panel[]): string {
  const panelHeight = ROW * (Math.max(...panels.map(({ bars }) => bars.length)) + 2);
  const [width, height] = [2 * PANEL_WIDTH, Math.ceil(panels.length / 2) * panelHeight + 2 * ROW];
  const placed = panels.map((panel, index) => {
    const [x, y] = [(index % 2) * PANEL_WIDTH, Math.floor(index / 2) * panelHeight + 2.5 * ROW];
    return `<g transform="translate(${x} ${y})">\n${draw(panel)}\n</g>`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12" fill="#1f2933">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    `<text x="12" y="${ROW}" font-size="14">${caption}</text>`,
    ...placed,
    '</svg>\n',
  ].join('\n');
}

function draw({ title, bars }: Panel): string {
  const sorted = bars.toSorted((a, b) => b.rate - a.rate);
  const rows = sorted.map(({ name, rate }, index) => {
    const [y, length] = [(index + 1) * ROW, Math.max(1, Math.round((BARS_WIDTH * rate) / sorted[0].rate))];
    const colour = name.startsWith('nestjs-rules') ? '#0b6e99' : '#b8c2cc';
    return (
      `<text x="${NAMES_WIDTH - 8}" y="${y}" text-anchor="end">${name}</text>` +
      `<rect x="${NAMES_WIDTH}" y="${y - 11}" width="${length}" height="14" fill="${colour}"/>` +
      `<text x="${NAMES_WIDTH + length + 6}" y="${y}">${figure(Number(rate.toPrecision(2)))}</text>`
    );
  });
  return [`<text x="${NAMES_WIDTH}" font-weight="bold">${title}</text>`, ...rows].join('\n');
}
