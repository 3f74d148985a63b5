import { CURRENCIES, SKU, ZIP } from '../bodies.js';
import type { Contender } from '../contender.js';

interface Fault {
  path: string;
  message: string;
}

const EMAIL = /^[\w.+-]+@[a-z\d-]+(?:\.[a-z\d-]+)+$/i;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isText = (value: unknown, max: number) =>
  typeof value === 'string' && value.length >= 1 && value.length <= max;
const matches = (value: unknown, pattern: RegExp) => typeof value === 'string' && pattern.test(value);
const isInteger = (value: unknown, min: number, max: number) =>
  typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max;

function fail(faults: Fault[], path: string, expected: string): undefined {
  faults.push({ path, message: `${path} must be ${expected}` });
}

function readUser(input: unknown, path: string, faults: Fault[]) {
  if (!isObject(input)) return fail(faults, path, 'an object');
  const { name, email, age } = input;
  if (!isText(name, 40)) fail(faults, `${path}.name`, '1 to 40 characters');
  if (!matches(email, EMAIL)) fail(faults, `${path}.email`, 'an email address');
  if (age !== undefined && !isInteger(age, 18, 130)) fail(faults, `${path}.age`, 'from 18 to 130');
  return { name, email, age };
}

function readAddress(input: unknown, faults: Fault[]) {
  if (!isObject(input)) return fail(faults, 'address', 'an object');
  const { street, city, zip } = input;
  if (!isText(street, 80)) fail(faults, 'address.street', '1 to 80 characters');
  if (!isText(city, 40)) fail(faults, 'address.city', '1 to 40 characters');
  if (!matches(zip, ZIP)) fail(faults, 'address.zip', 'five digits');
  return { street, city, zip };
}

function readLine(input: unknown, index: number, faults: Fault[]) {
  if (!isObject(input)) return fail(faults, `lines[${index}]`, 'an object');
  const { sku, quantity, price } = input;
  if (!matches(sku, SKU)) fail(faults, `lines[${index}].sku`, 'a SKU');
  if (!isInteger(quantity, 1, 999)) fail(faults, `lines[${index}].quantity`, 'from 1 to 999');
  if (!(typeof price === 'number' && price > 0)) fail(faults, `lines[${index}].price`, 'positive');
  return { sku, quantity, price };
}

function readLines(input: unknown, faults: Fault[]) {
  if (!Array.isArray(input) || input.length < 1 || input.length > 1000)
    return fail(faults, 'lines', '1 to 1000 lines');
  const lines = new Array<unknown>(input.length);
  for (let index = 0; index < input.length; index++) lines[index] = readLine(input[index], index, faults);
  return lines;
}

function readOrder(input: unknown, faults: Fault[]) {
  if (!isObject(input)) return fail(faults, 'order', 'an object');
  const customer = readUser(input.customer, 'customer', faults);
  const address = readAddress(input.address, faults);
  const { currency, express } = input;
  if (!CURRENCIES.includes(currency as string)) fail(faults, 'currency', 'a known currency');
  if (typeof express !== 'boolean') fail(faults, 'express', 'true or false');
  return { customer, address, currency, express, lines: readLines(input.lines, faults) };
}

export const handWritten: Contender<{ value: unknown; faults: Fault[] }> = {
  name: 'hand-written',
  checks: {
    user(body) {
      const faults: Fault[] = [];
      return { value: readUser(body, 'user', faults), faults };
    },
    order(body) {
      const faults: Fault[] = [];
      return { value: readOrder(body, faults), faults };
    },
  },
  countFaults: ({ faults }) => faults.length,
};
