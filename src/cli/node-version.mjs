// Plain JavaScript that an old Node can read, and that setup.mjs can use before the build.

/** What `engines` in package.json says. */
const NEEDED = 'Node 20.19 or later in the 20 series, or 22.12 or later';

/** Says so if this Node is too old. It ends the process below 20.10, where rtsim can neither be built nor trusted. */
export function checkNode() {
  const version = process.versions.node;
  const [major, minor] = version.split('.').map(Number);
  if (major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)) return;
  const isHopeless = major < 20 || (major === 20 && minor < 10);
  console.error(`rtsim: this is Node ${version}, and rtsim needs ${NEEDED}.${isHopeless ? '' : ' Trying anyway.'}`);
  if (isHopeless) process.exit(2);
}
