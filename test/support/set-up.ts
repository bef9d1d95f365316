import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import bundleDiagrams from "../../scripts/bundle-diagrams.js";

/** Runs once before all tests, and what it returns once after them. */
export default async function setUp(): Promise<() => void> {
  await bundleDiagrams();
  const folder = (process.env.ETSI_MD_TEST_FOLDER = mkdtempSync(join(tmpdir(), "etsi-md-test-")));
  return () => rmSync(folder, { recursive: true, force: true });
}
