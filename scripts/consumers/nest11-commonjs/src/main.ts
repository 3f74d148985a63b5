import { checkWithoutPeers } from './peers';
import { checkProviders } from './providers';
import { checkRequests } from './scenario';

async function main(): Promise<void> {
  await checkRequests();
  await checkProviders();
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- how this application loads packages
  const load = async (specifier: string) => require(specifier);
  await checkWithoutPeers(load, await load('nestjs-rules/package.json'));
}

// A rejection that nobody handles ends the process with an error.
void main();
