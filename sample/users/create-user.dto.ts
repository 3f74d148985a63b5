import { Unique } from 'nestjs-rules';
import { UNIQUE_DETAILS, UserDetails } from './user-details.dto.js';
import { User } from './user.entity.js';

@Unique(User, { anyOf: UNIQUE_DETAILS })
export class CreateUser extends UserDetails {}
