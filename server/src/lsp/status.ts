import { isDeepStrictEqual } from "node:util";
import type { ServerCapabilities, WorkDoneProgressServerReporter } from "vscode-languageserver";
import { allOf, msg, quoted, type Message } from "../diagnostics/message";
import type { UnknownCause } from "../expand/macro";
import { printableLines } from "../ide/render";
import { toLabel } from "./label";
import { STATUS_NOTIFICATION, type Status } from "./protocol";
import type { Session } from "./session";

const MAX_SUBJECTS = 5;

/** Tells the client what the server is doing, and why it cannot check everything. */
export function reportStatus(session: Session): ServerCapabilities {
  const { analysis, connection, events, workspace, logFault } = session;
  const showProgress = progressBar(session);
  let unknown: Message[] = [];
  let last: Status | undefined;

  const update = (): void => {
    const status = statusOf(session, unknown);
    if (isDeepStrictEqual(status, last)) return;
    last = status;
    connection.console.info(printableLines([status.state, ...status.causes].join("\n"), 2));
    connection.sendNotification(STATUS_NOTIFICATION, status).catch(logFault);
    showProgress(status.state === "loading" ? toLabel(status.causes[0]) : undefined);
  };
  events.on("progress", () => {
    for (const { failure, project } of workspace.projects) {
      if (failure) session.warnOnce(failure.reason);
      if (session.isTrusted) for (const problem of project?.problems ?? []) session.warnOnce(problem);
    }
    update();
  });
  events.on("checked", () => {
    unknown = describeUnknown(analysis.unknownCauses());
    update();
  });
  return {};
}

function statusOf({ isTrusted, translator, workspace: { projects } }: Session, unknown: readonly Message[]): Status {
  const status = (state: Status["state"], causes: readonly Message[]): Status => ({
    state,
    causes: [...new Set(causes.map((cause) => translator.format(cause)))],
  });
  const running = unknown.filter(({ slug }) => slug === "macros-running");
  const activities = [...projects.flatMap(({ activity }) => activity ?? []), ...running];
  const failures = projects.flatMap(({ failure }) => failure?.reason ?? []);
  const limits = [
    ...(isTrusted ? [] : [msg("ide-status.untrusted")]),
    ...projects.flatMap(({ project }) => project?.problems ?? []),
    ...unknown,
  ];
  if (activities.length > 0) return status("loading", activities);
  if (failures.length > 0) return status("failed", [...failures, ...limits]);
  return status(limits.length > 0 ? "limited" : "ready", limits);
}

function describeUnknown(causes: readonly UnknownCause[]): Message[] {
  const reasons = [...new Set(causes.map(({ reason }) => reason))].sort();
  return reasons.flatMap((reason) => {
    const names = [
      ...new Set(causes.filter((cause) => cause.reason === reason).map(({ subject }) => quoted(subject))),
    ].sort();
    const count = names.length - MAX_SUBJECTS;
    const subjects = allOf([
      ...names.slice(0, MAX_SUBJECTS),
      ...(count > 0 ? [msg("ide-unknown.others", { count })] : []),
    ]);
    switch (reason) {
      case "procedural-macro":
        return [msg("ide-unknown.procedural-macro", { subjects }), ...causes.flatMap(({ detail }) => detail ?? [])];
      case "running-macro":
        return msg("macros-running", { subjects });
      case "missing-crate":
        return msg("ide-unknown.missing-crate", { subjects });
      case "build-script":
        return msg("ide-unknown.build-script", { subjects });
      case "newer-std":
        return msg("ide-unknown.newer-std");
      // An error has a squiggle of its own, and would make the status flicker while the user types.
      case "earlier-error":
      case "internal-error":
      case "unread-module":
        return [];
    }
  });
}

/** A function that shows an activity as LSP progress, or with nothing ends it. */
function progressBar({ connection, logFault }: Session): (activity: string | undefined) => void {
  let bar: Promise<WorkDoneProgressServerReporter> | undefined;
  return (activity) => {
    if (activity === undefined) {
      bar?.then((reporter) => reporter.done(), logFault);
      bar = undefined;
    } else if (bar) {
      bar.then((reporter) => reporter.report(activity), logFault);
    } else {
      bar = connection.window.createWorkDoneProgress();
      bar.then((reporter) => reporter.begin("Spanwise", undefined, activity), logFault);
    }
  };
}
