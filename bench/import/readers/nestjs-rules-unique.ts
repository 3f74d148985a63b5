import { UniqueCustomer } from '../customer.js';
import { importing } from '../importing.js';

export const read = await importing(UniqueCustomer);
