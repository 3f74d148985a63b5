import assert from 'node:assert/strict';
import { type Agent, type IncomingMessage, request } from 'node:http';
import { json } from 'node:stream/consumers';

interface Answer {
  id?: number;
  seen?: string;
  errors?: { path: string; message: string; params: { seen?: string } }[];
}

const ROUTES = ['plain', 'shared', 'scoped', 'service'];
const LOCALES = [
  { tag: 'en', positive: /must/ },
  { tag: 'zh-CN', positive: /须/ },
  { tag: 'zh-TW', positive: /須/ },
];

/** Sends the request with this number, and asserts that the answer is its own. */
export async function exchange(id: number, port: number, agent: Agent): Promise<void> {
  const route = ROUTES[id % ROUTES.length];
  const isValid = id % 8 < 4;
  const { tag, positive } = LOCALES[id % LOCALES.length];
  // No two unknown keys or language headers are alike, so a cache by either would grow.
  const plain = isValid ? { id } : { id: -id, [`key${id}`]: 1 };
  const body = route === 'plain' ? plain : { value: isValid ? 'good' : 'bad' };
  const headers = {
    'content-type': 'application/json',
    'accept-language': `x-${id},${tag};q=0.9`,
    'x-id': id,
  };

  const response = await new Promise<IncomingMessage>((resolve, reject) =>
    request({ host: '127.0.0.1', port, agent, method: 'POST', path: `/${route}`, headers }, resolve)
      .on('error', reject)
      .end(JSON.stringify(body)),
  );
  const { errors = [], ...answer } = (await json(response)) as Answer;
  assert.equal(response.statusCode, isValid ? 201 : 400);
  if (route !== 'plain') return assert.equal(answer.seen ?? errors[0].params.seen, [id, id, tag].join());
  if (isValid) return assert.equal(answer.id, id);
  assert.deepEqual(errors.map(({ path }) => path).sort(), ['id', `key${id}`]);
  assert.match(errors.find(({ path }) => path === 'id')!.message, positive);
}
