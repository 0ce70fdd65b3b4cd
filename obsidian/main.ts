import { MarkdownRenderChild, Notice, Plugin } from "obsidian";
import { once } from "../js/compile.js";
import { LiveFigure } from "../js/embed/figure.js";
import { messageOf } from "../js/error.js";
import { load } from "../js/worker/index.js";

export default class TruecurvePlugin extends Plugin {
  override onload(): void {
    const figures = new Set<LiveFigure>();
    const start = once(load);
    let loading: ReturnType<typeof load> | undefined;
    const engine = () => (loading = start());
    this.register(() => {
      for (const figure of figures) figure.stop();
      loading?.then((started) => started.terminate()).catch(() => undefined);
    });
    this.registerMarkdownCodeBlockProcessor("truecurve", (source, element, context) => {
      // The promise lets an export to PDF wait for the picture.
      return new Promise<void>((settle) => {
        const figure = new LiveFigure({
          engine,
          onState: (state) => state !== "waiting" && settle(),
          onSave: (svg) => void this.save(svg, context.sourcePath),
        });
        const child = new MarkdownRenderChild(element);
        child.register(() => {
          figure.stop();
          figures.delete(figure);
          settle();
        });
        context.addChild(child);
        figures.add(figure);
        element.append(figure.frame);
        figure.show(source);
      });
    });
  }

  /** Obsidian Publish runs no plug-ins, but it shows an attached picture. */
  private async save(svg: string, note: string): Promise<void> {
    try {
      const path = await this.app.fileManager.getAvailablePathForAttachment("curve.svg", note);
      await this.app.vault.create(path, svg);
      new Notice(`Saved ${path}`);
    } catch (error) {
      new Notice(`Cannot save the figure: ${messageOf(error)}`);
    }
  }
}
