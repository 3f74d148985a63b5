/** Four good rows, and three bad ones: a price in words, a repeated id, and no name. */
export const EXAMPLE_FILE = `id,name,priceCents
black-tea,Black tea,390
oolong,Oolong,620
rooibos,Rooibos,cheap
black-tea,Black tea again,410
matcha,Matcha,1250
chai,,480
sencha,Sencha,540
`;
