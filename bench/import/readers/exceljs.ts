import { plainToInstance } from 'class-transformer';
import * as checks from 'class-validator';
import ExcelJS from 'exceljs';
import type { Read } from '../reader.js';
import { HEADERS, PLANS } from '../rows.js';

const { IsBoolean, IsEmail, IsIn, IsInt, IsNumber, IsPositive, Length, Max, MaxDate, Min } = checks;

class Customer {
  @IsInt() @IsPositive() id!: number;
  @Length(2, 80) name!: string;
  @IsEmail() email!: string;
  @IsInt() @Min(1) @Max(500) seats!: number;
  @IsNumber() @Min(0) balance!: number;
  @IsBoolean() active!: boolean;
  @MaxDate(() => new Date()) joined!: Date;
  @IsIn(PLANS) plan!: string;
}

export const read: Read = async (path) => {
  const counts = { total: 0, invalid: 0 };
  // Without the styles, a date is a number.
  const sheets = new ExcelJS.stream.xlsx.WorkbookReader(path, { sharedStrings: 'cache', styles: 'cache' });
  for await (const sheet of sheets) {
    for await (const row of sheet) {
      if (row.number === 1) continue;
      const plain: Record<string, unknown> = {};
      HEADERS.forEach((header, index) => (plain[header] = row.getCell(index + 1).value));
      counts.total++;
      if (checks.validateSync(plainToInstance(Customer, plain)).length > 0) counts.invalid++;
    }
  }
  return counts;
};
