import { checkValidationPipe } from './validation-pipe';

void checkValidationPipe();
