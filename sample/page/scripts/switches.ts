import type { SwitchState } from 'nestjs-rules';
import { call, Refusal } from './api.js';
import { action, byId, element, say } from './dom.js';

const outcome = byId('switches-outcome');

function asAdmin(): Record<string, string> {
  const secret = byId<HTMLInputElement>('secret').value.trim();
  if (/[^ -~]/.test(secret)) throw new Error('A secret has only ASCII characters.');
  return { 'x-app-key': 'admin', 'x-app-secret': secret };
}

export function setUpSwitches(): void {
  byId('admin').addEventListener('submit', action(outcome, list));
  byId('try-order').addEventListener('click', action(outcome, tryOrder));
}

async function list(): Promise<void> {
  const switches = await call<SwitchState[]>('GET', '/admin/switches', undefined, asAdmin());
  byId('switches').replaceChildren(...switches.map(toggleFor));
  say(outcome, '');
  byId('switches').querySelector('button')?.focus();
}

function toggleFor({ id, open }: SwitchState): HTMLElement {
  const toggle = Object.assign(element('button', id), { role: 'switch', ariaChecked: String(open) });
  const flip = async (): Promise<void> => {
    const wanted = { open: toggle.ariaChecked === 'false' };
    const now = await call<SwitchState>(
      'PUT',
      `/admin/switches/${encodeURIComponent(id)}`,
      wanted,
      asAdmin(),
    );
    toggle.ariaChecked = String(now.open);
    say(outcome, `${id} is ${now.open ? 'open' : 'closed'}.`);
  };
  toggle.addEventListener('click', action(outcome, flip));
  return element('li', toggle);
}

/** An empty order gets as far as its rules only while the switch is open. */
async function tryOrder(): Promise<void> {
  await call('POST', '/orders', {}).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
    say(outcome, `${error.status}: ${error.message}`);
  });
}
