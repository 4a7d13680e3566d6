import {
  CodeActionKind,
  ErrorCodes,
  MarkupKind,
  RegistrationRequest,
  ResponseError,
  type CancellationToken,
  type CodeAction,
  type CodeLens,
  type Command,
  type Hover,
  type Location,
  type Range,
  type ServerCapabilities,
  type TextDocumentPositionParams,
} from "vscode-languageserver";
import { msg, type Message } from "../diagnostics/message";
import type { PendingCall } from "../ide/expansion/frame";
import { describeRun, runAt, sourceOfRun } from "../ide/expansion/frame-hover";
import { Stepper } from "../ide/expansion/stepper";
import { cursorAt } from "../ide/ranges";
import type { FileRange } from "../span/span";
import type { Document } from "./documents";
import { toLabel } from "./label";
import { toMarkdown } from "./markdown";
import { STEPPER_COMMANDS, STEPPER_SCHEME } from "./protocol";
import { answerAbout } from "./requests";
import type { Session } from "./session";
import { inlayHintsOf, LEGEND, semanticTokensOf } from "./stepper-colors";
import { isViewUri, type Drawn } from "./stepper-views";

export const EXPAND_ACTION = `${CodeActionKind.Source}.expandMacro`;

const MAX_LENSES = 200;

/** What a view offers besides its text. Where the client allows, it is registered for views alone. */
const VIEW_FEATURES = [
  { client: "codeLens", server: "codeLensProvider", options: {} },
  { client: "semanticTokens", server: "semanticTokensProvider", options: { legend: LEGEND, full: true } },
  { client: "inlayHint", server: "inlayHintProvider", options: {} },
  { client: "hover", server: "hoverProvider", options: {} },
  { client: "definition", server: "definitionProvider", options: {} },
] as const;

export function provideStepper(session: Session): ServerCapabilities {
  const { connection, views } = session;
  const inView = <Answer>(uri: string, answer: (drawn: Drawn) => Answer): Promise<Answer> | null =>
    isViewUri(uri) ? views.read(uri, answer) : null;

  connection.workspace.textDocumentContent.on(({ uri }) => inView(uri, ({ frame }) => ({ text: frame.text })));
  connection.onCodeLens(({ textDocument: { uri } }) => inView(uri, (drawn) => lensesOf(session, drawn)));
  connection.languages.semanticTokens.on(({ textDocument: { uri } }) => inView(uri, semanticTokensOf) ?? { data: [] });
  connection.languages.inlayHint.on(({ textDocument: { uri }, range }) =>
    inView(uri, (drawn) => inlayHintsOf(drawn, range)),
  );
  connection.onExecuteCommand(({ command, arguments: args = [] }, token) => execute(session, command, args, token));

  const isDynamic = ({ client }: (typeof VIEW_FEATURES)[number]): boolean =>
    session.capabilities.textDocument?.[client]?.dynamicRegistration === true;
  const registrations = VIEW_FEATURES.filter(isDynamic).map(({ client, options }) => ({
    id: `stepper-${client}`,
    method: `textDocument/${client}`,
    registerOptions: { documentSelector: [{ scheme: STEPPER_SCHEME }], ...options },
  }));
  session.events.once("initialized", () => {
    if (registrations.length > 0)
      connection.sendRequest(RegistrationRequest.type, { registrations }).catch(session.logFault);
  });
  return {
    ...Object.fromEntries(
      VIEW_FEATURES.filter((each) => !isDynamic(each)).map(({ server, options }) => [server, options]),
    ),
    executeCommandProvider: { commands: Object.values(STEPPER_COMMANDS) },
    workspace: { textDocumentContent: { schemes: [STEPPER_SCHEME] } },
  };
}

export function hoverInView(session: Session, params: TextDocumentPositionParams): Promise<Hover | null> {
  return session.views.read(params.textDocument.uri, ({ frame, document }) => {
    const run = runAt(frame, document.offsetAt(params.position));
    const description = run && describeRun(frame, run);
    if (!description) return null;
    const contents = { kind: MarkupKind.Markdown, value: toMarkdown([description], session) };
    return { contents, range: document.rangeAt(run.start, run.end) };
  });
}

export function definitionInView(session: Session, params: TextDocumentPositionParams): Promise<Location | null> {
  return session.views.read(params.textDocument.uri, ({ frame, document }) => {
    const run = runAt(frame, document.offsetAt(params.position));
    const source = run && sourceOfRun(run);
    return source ? session.documents.locationOf(source) : null;
  });
}

/** The moves, for a client that shows no lenses. */
export function actionsInView(session: Session, uri: string, range: Range): Promise<Command[]> {
  return session.views.read(uri, (drawn) => {
    const { start } = drawn.document.offsetsOf(range);
    const around = drawn.frame.calls.filter((call) => call.start <= start && start <= call.end).reverse();
    return [...around.map((call) => pickCommand(session, uri, call)), ...moveCommands(session, drawn)];
  });
}

/** "Expand macro", for a cursor in a call in the source. */
export function expandActions({ analysis, translator }: Session, document: Document, cursor: FileRange): CodeAction[] {
  if (!Stepper.at(analysis, cursor)) return [];
  const title = translator.format(msg("stepper-command.open"));
  const place = { textDocument: { uri: document.uri }, position: document.positionAt(cursor.start) };
  return [{ title, kind: EXPAND_ACTION, command: { title, command: STEPPER_COMMANDS.open, arguments: [place] } }];
}

async function execute(
  session: Session,
  command: string,
  args: unknown[],
  token: CancellationToken,
): Promise<string | null> {
  const [subject, key] = args;
  if (command === STEPPER_COMMANDS.open && isPosition(subject)) return open(session, subject, token);
  const kind = (["step", "back", "all", "restart", "pick"] as const).find((each) => STEPPER_COMMANDS[each] === command);
  if (!kind || typeof subject !== "string" || !isViewUri(subject))
    throw new ResponseError(ErrorCodes.InvalidParams, `${command} is not a command, or has the wrong arguments`);
  await session.views.move(subject, kind === "pick" ? { kind, key: String(key) } : { kind });
  return null;
}

async function open(
  session: Session,
  place: TextDocumentPositionParams,
  token: CancellationToken,
): Promise<string | null> {
  const uri = await answerAbout(session, place.textDocument.uri, token, ({ source }, document) => {
    const stepper = Stepper.at(session.analysis, cursorAt(source, document.offsetAt(place.position)));
    return stepper ? session.views.open(stepper) : null;
  });
  if (uri && session.capabilities.window?.showDocument?.support)
    session.connection.window.showDocument({ uri, takeFocus: true }).catch(session.logFault);
  return uri;
}

function isPosition(value: unknown): value is TextDocumentPositionParams {
  const place = value as Partial<TextDocumentPositionParams> | null | undefined;
  return typeof place?.textDocument?.uri === "string" && typeof place.position?.line === "number";
}

function lensesOf(session: Session, drawn: Drawn): CodeLens[] {
  const { frame, document } = drawn;
  return [
    ...moveCommands(session, drawn).map((command) => ({ range: document.rangeAt(0, 0), command })),
    ...frame.calls.slice(0, MAX_LENSES).map((call) => ({
      range: document.rangeAt(call.start, call.start),
      command: pickCommand(session, document.uri, call),
    })),
  ];
}

function moveCommands({ translator }: Session, { frame, document }: Drawn): Command[] {
  const commandFor = (kind: keyof typeof STEPPER_COMMANDS, title: Message): Command => ({
    title: translator.format(title),
    command: STEPPER_COMMANDS[kind],
    arguments: [document.uri],
  });
  const forward = [commandFor("step", msg("stepper-command.step")), commandFor("all", msg("stepper-command.all"))];
  const backward = [
    commandFor("back", msg("stepper-command.back")),
    commandFor("restart", msg("stepper-command.restart")),
  ];
  return [...(frame.next === undefined ? [] : forward), ...(frame.lastAction < 0 ? [] : backward)];
}

function pickCommand({ translator }: Session, uri: string, { key, label }: PendingCall): Command {
  const title = toLabel(translator.format(msg("stepper-command.pick", { call: label })));
  return { title, command: STEPPER_COMMANDS.pick, arguments: [uri, key] };
}
