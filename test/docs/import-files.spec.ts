import { jest } from '@jest/globals';
import { Column, readCells } from 'nestjs-rules/import';
import { useImporter } from '../import/rows/importer.js';

const importer = useImporter();

it('reads cells by their format', async () => {
  class Payment {
    @Column('Amount', { format: '#.##0,00' }) amount!: number;
    @Column('Paid on', { format: 'dd/MM/yy' }) paidOn!: Date;
  }
  expect(await importer.read(Payment, 'Amount;Paid on\n1.234;03/04/25')).toEqual([
    { amount: 1234, paidOn: new Date('2025-04-03') },
  ]);
});

it('reads cells without a class', async () => {
  const file = Buffer.from('\na,1');
  const print = jest.fn();
  for await (const { row, cells } of readCells(file, { limits: { maxRows: 1000 } })) {
    print(row, cells);
  }
  expect(print.mock.calls).toEqual([[2, ['a', '1']]]);
});
