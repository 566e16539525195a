import { childOf, nameOf, parentOf } from '../files/paths';
import { namesIn } from '../files/reading';

const PLAIN =
  /^(_*(third|3rd)[-_ ]?part(y|ies)([-_]?(libs?|libraries|code|src))?|3rd|vendored|bundled|_deps|subprojects|submodules|node_modules|vcpkg_installed|(ext|external)[-_]?(libs?|libraries|deps))$/i;
/** Deep in a tree these often hold the project's own adapters, as in `drivers/usb/vendor`. */
const NEAR_THE_TOP = /^(vendors?|extern|externals?|deps|dependencies|Pods)$/i;
const MOST_LEVELS_DOWN = 2;
/** These are the project's own as often as not. */
const AMBIGUOUS = /^(contrib|ext|imported)$/i;
const LICENCE = /^(licen[cs]e|copying|unlicense)([-_.].*)?$/i;

/** Whether a folder below the root is named as those are that hold other people's code. */
export function isThirdPartyFolder(folder: string, root: string): boolean {
  const name = nameOf(folder);
  if (PLAIN.test(name)) return true;
  if (NEAR_THE_TOP.test(name)) {
    const steps = folder.slice(childOf(root, '').length).split('/');
    if (steps.length <= MOST_LEVELS_DOWN && steps[0] !== 'include') return true;
  }
  const isSuspect = (it: string) => NEAR_THE_TOP.test(nameOf(it)) || AMBIGUOUS.test(nameOf(it));
  return (isSuspect(folder) || (parentOf(folder) !== root && isSuspect(parentOf(folder)))) && hasLicence(folder);
}

export function hasLicence(folder: string): boolean {
  return namesIn(folder).some((name) => LICENCE.test(name));
}
