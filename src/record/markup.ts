import { plainText } from '../formats/text.js';

/** Someone's text as the content of an XML element or attribute. */
export function escapeXml(text: string): string {
  return plainText(text).replace(/[&<>"]/g, (sign) => `&${{ '&': 'amp', '<': 'lt', '>': 'gt' }[sign] ?? 'quot'};`);
}
