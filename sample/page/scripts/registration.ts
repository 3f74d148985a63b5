import { createValidator, type Violation } from 'nestjs-rules/core';
import { messages } from '../../common/messages.js';
import { CreateUser } from '../../users/create-user.dto.js';
import { call, Refusal } from './api.js';
import { action, byId, say } from './dom.js';

const KEYS = ['name', 'email', 'phone'] as const;
type Key = (typeof KEYS)[number];

const PAUSE_MS = 300;

const validator = createValidator({ skipInjected: true, messages });
const form = byId<HTMLFormElement>('registration');
const language = byId<HTMLSelectElement>('language');
const outcome = byId('registration-outcome');
const inputOf = (key: Key): HTMLInputElement => byId(key);
const inLanguage = (): Record<string, string> => ({ 'accept-language': language.value });

/** The fields that have been left once. Nobody wants to hear of an error before that. */
const visited = new Set<Key>();
/** The number of each field's latest check, so that a late answer to an earlier one is dropped. */
const turns: Record<Key, number> = { name: 0, email: 0, phone: 0 };

export function setUpRegistration(): void {
  for (const key of KEYS) {
    inputOf(key).addEventListener('input', () => void check(key));
    inputOf(key).addEventListener('change', () => {
      visited.add(key);
      void check(key);
    });
  }
  form.addEventListener('input', () => say(outcome, ''));
  language.addEventListener('change', () => KEYS.forEach((key) => void check(key)));
  form.addEventListener('submit', action(outcome, register));
}

/** At once in the browser; then, after a pause in the typing, on the server, which knows what is taken. */
async function check(key: Key): Promise<void> {
  const turn = ++turns[key];
  const { [key]: value } = typed();
  const result = await validator.validateProperty(CreateUser, key, value, { locale: language.value });
  show(key, result.ok || !visited.has(key) ? [] : result.violations);
  if (!result.ok || value === undefined) return;

  await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
  if (turn !== turns[key]) return;
  // If this fails, registering will say why.
  const violations = await call<Violation[]>('POST', '/users/check', { [key]: value }, inLanguage()).catch(
    () => [],
  );
  if (turn === turns[key]) show(key, violations);
}

async function register(): Promise<void> {
  say(outcome, '');
  for (const key of KEYS) visited.add(key);
  const result = validator.validateSync(CreateUser, typed(), { locale: language.value });
  if (!result.ok) {
    for (const key of KEYS) void check(key);
    return focusOn(result.violations);
  }
  for (const key of KEYS) turns[key]++;
  try {
    const user = await call<{ id: number; name: string }>('POST', '/users', result.value, inLanguage());
    form.reset();
    visited.clear();
    for (const key of KEYS) show(key, []);
    say(outcome, `${user.name} is registered as user ${user.id}.`, 'good');
  } catch (error) {
    if (!(error instanceof Refusal) || error.violations.length === 0) throw error;
    for (const key of KEYS) show(key, error.violations);
    focusOn(error.violations);
  }
}

/** An empty field is one that was left out. */
function typed(): Partial<Record<Key, string>> {
  return Object.fromEntries(KEYS.map((key) => [key, inputOf(key).value || undefined]));
}

function show(key: Key, violations: readonly Violation[]): void {
  const message = violations.find(({ path }) => path === key)?.message ?? '';
  const error = byId(`${key}-error`);
  inputOf(key).ariaInvalid = String(message !== '');
  error.lang = language.value;
  // Writing the same again would have it announced again.
  if (error.textContent !== message) error.textContent = message;
}

function focusOn([{ path }]: readonly Violation[]): void {
  inputOf(path as Key).focus();
}
