import { existsSync } from 'node:fs';
import { InputError, quote, type WarningHandler } from '../../formats/input-error.js';
import type { Picture } from '../../formats/talks/picture.js';
import { sanitizeText } from '../../formats/text.js';

/** A URL, or a path that Windows would look up on the network. One letter before a colon is a drive. */
const REMOTE_ADDRESS = /^([a-z][a-z\d+.-]+:|[\\/]{2})/i;

/**
 * Loads the picture at an address in a talk. `resolvePath` turns a name in the talk into a path. If the picture cannot
 * be shown, this reports why and returns undefined, so that the rest of the talk can still be given.
 */
export async function loadSlidePicture(
  address: string,
  resolvePath: (name: string) => string,
  onWarning: WarningHandler,
): Promise<Picture | undefined> {
  try {
    if (REMOTE_ADDRESS.test(address))
      throw new InputError(`${quote(address)} is not a local file. Save it beside the talk, and give its name.`);
    // Editors write a space as %20, but a file's name may also have a real percent sign.
    const paths = [decodePercentEscapes(address), address].map((name) => resolvePath(sanitizeText(name)));
    const { loadPicture } = await import('../../system/pictures/load-picture.js');
    return await loadPicture(paths.find((path) => existsSync(path)) ?? paths[0], onWarning);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    onWarning(`this picture is left out: ${error.message}`);
    return undefined;
  }
}

function decodePercentEscapes(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}
