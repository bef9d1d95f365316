/** What `to-docx` and `diff` share in making a Word file to be sent out. */
import { equationIdentities, pictureIdentity } from "../docx/identities.js";
import { isSealed } from "../docx/package/package.js";
import { kindOfPath, readBytes } from "../folder/disk.js";
import type { Report } from "../model/diagnostics.js";
import type { Specification } from "../model/nodes.js";
import { fingerprintOf, type Fingerprint } from "../review/fingerprint.js";
import { Itemiser } from "../review/items.js";
import { nameComments } from "../review/comments.js";
import type { Identities } from "../review/words.js";

export function identitiesFor(media: Specification["media"]): Identities {
  return { picture: (picture) => pictureIdentity(picture, media), equation: equationIdentities() };
}

export function fingerprint({ facts, blocks, media }: Specification): Fingerprint {
  nameComments({ blocks });
  return fingerprintOf(facts, new Itemiser(identitiesFor(media)).items(blocks));
}

/** Reviewers answer under the same name. */
export function guardOutput(output: string, force: boolean | undefined, report: Report): void {
  if (force || kindOfPath(output) !== "file" || isSealed(readBytes(output))) return;
  const message =
    "someone has saved this file since etsi-md wrote it, so it may hold a review; choose another name with -o, or replace it with --force";
  report.error({ file: output }, "overwrite", message);
}
