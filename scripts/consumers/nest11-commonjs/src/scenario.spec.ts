import { checkRequests } from './scenario';

it('validates requests under the jest set-up that `nest new` writes', checkRequests, 30_000);
