import { NotNull } from 'nestjs-rules';

export class SetSwitch {
  @NotNull() open!: boolean;
}
