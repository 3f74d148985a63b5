import type { ImportStatus } from 'nestjs-rules/bullmq';
import { call } from './api.js';
import { action, byId, element, say } from './dom.js';

const POLL_MS = 200;

const outcome = byId('import-outcome');
const progress = byId<HTMLProgressElement>('import-progress');
const report = byId<HTMLAnchorElement>('report');
const errors = byId('import-errors');

export function setUpImport(): void {
  const form = byId<HTMLFormElement>('import');
  const example = byId('import-example');
  let fromExample = false;
  const start = action(outcome, async () => {
    const file = fromExample
      ? await (await fetch('/product-imports/example')).blob()
      : byId<HTMLInputElement>('file').files?.[0];
    if (file === undefined) throw new Error('Choose a file first.');
    await importFile(file);
  });
  form.addEventListener('submit', (event) => {
    fromExample = event.submitter === example;
    start(event);
  });
}

async function importFile(file: Blob): Promise<void> {
  report.hidden = errors.hidden = true;
  progress.value = 0;
  say(outcome, 'Importing…');
  const upload = new FormData();
  upload.set('file', file);
  const { id } = await call<{ id: string }>('POST', '/product-imports', upload);

  for (;;) {
    const status = await call<ImportStatus>('GET', `/product-imports/${id}`);
    progress.value = status.progress.fraction ?? 0;
    if (status.state !== 'waiting' && status.state !== 'running') return showEnd(status);
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}

function showEnd({ id, summary, error, failedRows, hasReport }: ImportStatus): void {
  if (summary === undefined) return say(outcome, error?.message ?? 'The import was cancelled.', 'bad');
  const { total, valid, invalid, warnings } = summary;
  say(
    outcome,
    [`${valid} of ${total} rows imported.`, ...warnings].join(' '),
    invalid > 0 ? 'plain' : 'good',
  );
  report.href = `/product-imports/${id}/report`;
  report.hidden = errors.hidden = !hasReport;
  byId('import-caption').textContent =
    invalid > failedRows.length ? `The first ${failedRows.length} of ${invalid} failed rows` : 'Failed rows';
  byId('import-rows').replaceChildren(
    ...failedRows.flatMap(({ row, violations }) =>
      violations.map(({ column = '', message }) =>
        element('tr', ...[String(row), column, message].map((text) => element('td', text))),
      ),
    ),
  );
}
