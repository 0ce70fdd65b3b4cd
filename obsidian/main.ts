import { MarkdownRenderChild, Notice, Plugin } from "obsidian";
import { once } from "../js/compile.js";
import { LiveFigure } from "../js/embed/figure.js";
import { messageOf } from "../js/error.js";
import { load } from "../js/worker/index.js";

export default class TruecurvePlugin extends Plugin {
  override onload(): void {
    const engine = once(async () => {
      const started = await load();
      this.register(() => started.terminate());
      return started;
    });
    this.registerMarkdownCodeBlockProcessor("truecurve", (source, element, context) => {
      const onSave = (svg: string) => void this.save(svg, context.sourcePath);
      const figure = new LiveFigure(element.ownerDocument, { engine, onSave });
      const child = new MarkdownRenderChild(element);
      child.register(() => figure.stop());
      context.addChild(child);
      element.append(figure.frame);
      figure.show(source);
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
