// `node write.js <format> <file> <rows>`. A process of its own, since on Linux a child's peak RSS starts at its parent's.
import type { Format } from './cases.js';
import { writeCsv } from './write-csv.js';
import { writeXlsx } from './write-xlsx.js';

const [format, path, rows] = process.argv.slice(2) as [Format, string, string];
if (format === 'csv') await writeCsv(path, Number(rows));
else await writeXlsx(path, Number(rows), format === 'xlsx-shared' ? 'shared' : 'inline');
