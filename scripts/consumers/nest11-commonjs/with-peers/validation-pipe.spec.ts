import { checkValidationPipe } from './validation-pipe';

it('answers as ValidationPipe under jest', checkValidationPipe, 30_000);
