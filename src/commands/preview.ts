import { kindOfPath } from "../folder/disk.js";
import {
  DocumentError,
  Report,
  UsageError,
  internalFault,
  type Diagnostic,
} from "../model/diagnostics.js";
import { Checker } from "../preview/checker.js";
import { LiveSite } from "../preview/live-site.js";
import { Scheduler } from "../preview/scheduler.js";
import { PreviewServer } from "../preview/server.js";
import { Watcher } from "../preview/watcher.js";
import { formOf } from "./load.js";
import { buildSite, type SiteOptions } from "./to-html.js";

export interface PreviewOptions extends Pick<SiteOptions, "skeleton"> {
  /** Any free one if it is 0 or left out. */
  port?: number;
  /** Called after each build that changed the site or the findings. With an error, the site is as before. */
  onBuild?: (findings: readonly Diagnostic[]) => void;
}

export interface Preview {
  url: string;
  close: () => Promise<void>;
}

/** Returns all that the page is to list. A build that fails leaves the site as it was. */
async function rebuild(
  folder: string,
  options: SiteOptions,
  site: LiveSite,
  checker: Checker,
  report: Report,
): Promise<Diagnostic[]> {
  try {
    const { files, specification } = await buildSite(folder, options, report);
    site.replace(files);
    checker.request(specification);
    return report.diagnostics;
  } catch (error) {
    return error instanceof DocumentError ? error.diagnostics : [internalFault(error)];
  }
}

/** Serves a folder's site and keeps it up to date. Resolves after the first build, even a failed one. */
export async function preview(folder: string, options: PreviewOptions = {}): Promise<Preview> {
  if (kindOfPath(folder) === "file")
    throw new UsageError(`${folder} is a file; name the specification's folder`);
  // Refuses a folder that cannot be read.
  formOf(folder);
  const site = new LiveSite();
  const server = new PreviewServer(site);
  await server.listen(options.port ?? 0);
  const checker = new Checker(folder, (findings) => server.announceCheck(findings));
  const watcher = new Watcher(folder, () => {
    checker.cancel();
    scheduler.request();
  });
  const scheduler: Scheduler = new Scheduler(async () => {
    const report = new Report(folder);
    const findings = [
      ...watcher.renew(),
      ...(await rebuild(folder, options, site, checker, report)),
    ];
    watcher.follow(report.consulted);
    if (server.announce(findings)) options.onBuild?.(findings);
  });
  await scheduler.run();
  return {
    url: server.url,
    close: async () => {
      watcher.close();
      await Promise.all([scheduler.stop(), server.close()]);
      checker.cancel();
    },
  };
}
