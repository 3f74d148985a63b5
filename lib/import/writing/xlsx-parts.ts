const SCHEMAS = 'http://schemas.openxmlformats.org';
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

export const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
export const SHEET_PART = 'xl/worksheets/sheet1.xml';

const NUMBER_FORMATS = { any: 0, text: 49, prose: 0, date: 164, moment: 165 };
const LOOKS = {
  plain: 'fontId="0" fillId="0"',
  marked: 'fontId="2" fillId="2"',
  header: 'fontId="1" fillId="0"',
  required: 'fontId="1" fillId="3"',
};

export type Look = keyof typeof LOOKS;

const formatNames = Object.keys(NUMBER_FORMATS);
const lookNames = Object.keys(LOOKS);

/** There is a style for every look in every format. */
export function styleOf(look: Look, format: keyof typeof NUMBER_FORMATS): number {
  return lookNames.indexOf(look) * formatNames.length + formatNames.indexOf(format);
}

const list = (name: string, items: readonly string[]): string =>
  `<${name} count="${items.length}">${items.join('')}</${name}>`;
const font = (weight: string, colour: string): string =>
  `<font>${weight}<sz val="11"/><color rgb="FF${colour}"/><name val="Calibri"/></font>`;
const fill = (pattern: string, colour?: string): string =>
  `<fill><patternFill patternType="${pattern}">${colour ? `<fgColor rgb="FF${colour}"/>` : ''}</patternFill></fill>`;
const relations = (targets: Record<string, string>): string =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${Object.entries(targets)
    .map(([type, target]) => `<Relationship Id="${type}" Type="${RELATIONS}/${type}" Target="${target}"/>`)
    .join('')}</Relationships>`;

const styles = [
  list('numFmts', [
    `<numFmt numFmtId="${NUMBER_FORMATS.date}" formatCode="yyyy\\-mm\\-dd"/>`,
    `<numFmt numFmtId="${NUMBER_FORMATS.moment}" formatCode="yyyy\\-mm\\-dd\\ hh:mm:ss"/>`,
  ]),
  list('fonts', [font('', '000000'), font('<b/>', '000000'), font('', '9C0006')]),
  // Excel reserves the first two fills.
  list('fills', [fill('none'), fill('gray125'), fill('solid', 'FFC7CE'), fill('solid', 'DDEBF7')]),
  list('borders', ['<border/>']),
  list('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
  list(
    'cellXfs',
    Object.values(LOOKS).flatMap((look) =>
      Object.entries(NUMBER_FORMATS).map(
        ([name, id]) =>
          `<xf numFmtId="${id}" ${look} borderId="0" xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1" applyAlignment="1">` +
          `<alignment vertical="top"${name === 'prose' ? ' horizontal="left" indent="1" wrapText="1"' : ''}/></xf>`,
      ),
    ),
  ),
];

/** All of a workbook but its one sheet. */
export const FIXED_PARTS: Readonly<Record<string, string>> = {
  '[Content_Types].xml':
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    '<Default Extension="xml" ContentType="application/xml"/>' +
    `<Override PartName="/xl/workbook.xml" ContentType="${CONTENT}.sheet.main+xml"/>` +
    `<Override PartName="/xl/styles.xml" ContentType="${CONTENT}.styles+xml"/>` +
    `<Override PartName="/${SHEET_PART}" ContentType="${CONTENT}.worksheet+xml"/></Types>`,
  '_rels/.rels': relations({ officeDocument: 'xl/workbook.xml' }),
  'xl/workbook.xml':
    `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews>` +
    '<sheets><sheet name="Sheet1" sheetId="1" r:id="worksheet"/></sheets></workbook>',
  'xl/_rels/workbook.xml.rels': relations({ worksheet: 'worksheets/sheet1.xml', styles: 'styles.xml' }),
  'xl/styles.xml': `<styleSheet xmlns="${MAIN}">${styles.join('')}</styleSheet>`,
};
