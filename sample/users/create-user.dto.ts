import { Unique } from 'nestjs-rules/core';
import { UNIQUE_DETAILS, UserDetails } from './user-details.dto.js';

@Unique('User', { anyOf: UNIQUE_DETAILS })
export class CreateUser extends UserDetails {}
