import { randomBytes } from 'node:crypto';
import { DataSource } from 'typeorm';

const URLS = {
  postgres: process.env.POSTGRES_URL ?? 'postgres://postgres@127.0.0.1:5432/postgres',
  mariadb: process.env.MARIADB_URL ?? 'mariadb://root@127.0.0.1:3306/test',
};

type Server = keyof typeof URLS;

async function execute(type: Server, url: string, statements: string[]): Promise<void> {
  const source = await new DataSource({ type, url }).initialize();
  try {
    for (const statement of statements) await source.query(statement);
  } finally {
    await source.destroy();
  }
}

/** Makes a database with a name of its own on the server, and runs `preparation` in it. */
export async function createDatabase<Type extends Server>(type: Type, ...preparation: string[]) {
  const name = `nestjs_rules_${randomBytes(6).toString('hex')}`;
  const url = Object.assign(new URL(URLS[type]), { pathname: name }).href;
  const drop = () => execute(type, URLS[type], [`DROP DATABASE ${name}`]);
  await execute(type, URLS[type], [`CREATE DATABASE ${name}`]);
  try {
    await execute(type, url, preparation);
  } catch (error) {
    await drop();
    throw error;
  }
  return { options: { type, url }, drop };
}
