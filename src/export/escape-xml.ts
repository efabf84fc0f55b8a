import { sanitizeText } from '../formats/text.js';

/** Escapes user text for use in an XML or HTML element, or in a double-quoted attribute. */
export function escapeXml(text: string): string {
  return sanitizeText(text).replace(
    /[&<>"]/g,
    (character) => `&${{ '&': 'amp', '<': 'lt', '>': 'gt' }[character] ?? 'quot'};`,
  );
}
