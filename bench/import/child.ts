// `node child.js <reader> <file>` measures one reader on one file, and loads no other.
import 'reflect-metadata';
import type { Measurement, Read } from './reader.js';

const [reader, path] = process.argv.slice(2);
const { read } = (await import(`./readers/${reader}.js`)) as { read: Read };

const cpuBefore = process.cpuUsage();
const start = performance.now();
const { total, invalid } = await read(path);
const seconds = (performance.now() - start) / 1000;
const { user, system } = process.cpuUsage(cpuBefore);

const measurement: Measurement = {
  total,
  invalid,
  seconds,
  cpuSeconds: (user + system) / 1e6,
  peakMegabytes: (process.resourceUsage().maxRSS * 1024) / 1e6,
};
console.log(JSON.stringify(measurement));
