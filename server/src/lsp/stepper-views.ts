import { CodeLensRefreshRequest, TextDocumentContentRefreshRequest } from "vscode-languageserver";
import { URI } from "vscode-uri";
import { msg } from "../diagnostics/message";
import { emptyFrame, type Frame } from "../ide/expansion/frame";
import type { Move, Stepper } from "../ide/expansion/stepper";
import type { Task } from "../span/task";
import { Document } from "./documents";
import { STEPPER_SCHEME } from "./protocol";
import type { Session } from "./session";

/** A client does not say when it closes a view, so the least recently opened ones are forgotten. */
const MAX_VIEWS = 16;
/** How long typing must pause before the views are drawn again. */
const REFRESH_DELAY_MS = 120;

/** A frame, and its text as the client counts positions in it. */
export interface Drawn {
  readonly frame: Frame;
  readonly document: Document;
}

interface View {
  readonly uri: string;
  readonly stepper: Stepper;
  /** Absent until the client asks, so a view that is closed costs nothing. */
  drawn: Drawn | undefined;
}

export function isViewUri(uri: string): boolean {
  return uri.startsWith(`${STEPPER_SCHEME}:`);
}

/** The stepper's virtual documents. */
export class StepperViews {
  /** By the path of their URIs, which clients escape in different ways. */
  private readonly views = new Map<string, View>();
  private readonly outdated = new Set<View>();
  private opened = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly session: Session) {
    session.events.on("edit", ({ path }, changes) => {
      for (const { stepper } of this.views.values()) {
        if (stepper.bookmark.path === path) for (const change of changes) stepper.bookmark.follow(change);
      }
    });
    session.events.on("change", () => {
      for (const view of this.views.values()) if (view.drawn) this.outdate(view);
      if (this.outdated.size === 0) return;
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.refresh(), REFRESH_DELAY_MS);
    });
  }

  /** Gives the URI of the view. A call that has one already keeps it, and starts over. */
  open(stepper: Stepper): string {
    const { path, offset } = stepper.bookmark;
    const same = [...this.views.values()].find(
      ({ stepper: { bookmark, title } }) =>
        bookmark.path === path && bookmark.offset === offset && title === stepper.title,
    );
    const uri =
      same?.uri ??
      URI.from({
        scheme: STEPPER_SCHEME,
        authority: "view",
        path: `/${++this.opened}/${stepper.title}.expansion`,
      }).toString();
    const view = { uri, stepper, drawn: undefined };
    this.views.delete(keyOf(uri));
    this.views.set(keyOf(uri), view);
    for (const key of [...this.views.keys()].slice(0, -MAX_VIEWS)) this.views.delete(key);
    this.outdate(view);
    this.refresh();
    return uri;
  }

  move(uri: string, move: Move): Promise<void> {
    return this.read(uri, ({ frame }) => {
      const view = this.views.get(keyOf(uri));
      if (!view) return;
      view.stepper.move(move, frame);
      this.outdate(view);
      this.refresh();
    });
  }

  /** Answers from the view as it is for the current text. */
  read<Answer>(uri: string, answer: (drawn: Drawn) => Answer): Promise<Answer> {
    const { scheduler } = this.session;
    const draw = (): Drawn => this.draw(uri);
    return scheduler.run(function* (): Task<Answer> {
      yield;
      return answer(draw());
    });
  }

  private draw(uri: string): Drawn {
    const { analysis, documents, translator } = this.session;
    const view = this.views.get(keyOf(uri));
    if (view?.drawn) return view.drawn;
    const frame = view?.stepper.frame(analysis, translator) ?? emptyFrame(translator, msg("stepper-closed"));
    const drawn = { frame, document: new Document(uri, 0, frame.text, documents.encoding) };
    if (view) view.drawn = drawn;
    return drawn;
  }

  private outdate(view: View): void {
    view.drawn = undefined;
    this.outdated.add(view);
  }

  private refresh(): void {
    const { connection, capabilities } = this.session;
    // A client that does not know the request reads the view again after its own commands.
    const ignore = (): void => undefined;
    for (const { uri } of this.outdated)
      connection.sendRequest(TextDocumentContentRefreshRequest.type, { uri }).catch(ignore);
    this.outdated.clear();
    if (capabilities.workspace?.codeLens?.refreshSupport)
      connection.sendRequest(CodeLensRefreshRequest.type).catch(ignore);
  }
}

function keyOf(uri: string): string {
  return URI.parse(uri).path;
}
