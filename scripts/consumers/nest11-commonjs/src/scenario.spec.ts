import { checkProviders } from './providers';
import { checkRequests } from './scenario';

it('validates requests under the jest set-up that `nest new` writes', checkRequests, 30_000);
it('checks factory providers and request-scoped controllers there', checkProviders, 30_000);
