import { checkRequests } from './scenario';

// A rejection that nobody handles ends the process with an error.
void checkRequests();
