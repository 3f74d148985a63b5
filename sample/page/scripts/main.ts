import { setUpImport } from './product-import.js';
import { setUpRegistration } from './registration.js';
import { setUpSwitches } from './switches.js';

setUpRegistration();
setUpImport();
setUpSwitches();
