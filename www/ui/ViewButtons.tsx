import type { ComponentChildren } from "preact";
import { edit, state } from "../document/store.js";
import { IconButton } from "./Icon.js";

interface Props extends Record<"onZoomIn" | "onZoomOut" | "onFit", () => void> {
  /** More buttons. */
  children?: ComponentChildren;
}

/** The buttons in the corner of the plane view and of the space view. */
export function ViewButtons(props: Props) {
  const { grid } = state.value;
  return (
    <div class="view-buttons floating" role="group" aria-label="View">
      <IconButton icon="plus" label="Zoom in" onClick={props.onZoomIn} />
      <IconButton icon="minus" label="Zoom out" onClick={props.onZoomOut} />
      <IconButton icon="fit" label="Fit the figure" onClick={props.onFit} />
      <IconButton
        icon="grid"
        label="Axes and grid"
        isPressed={grid}
        onClick={() => edit({ grid: !grid })}
      />
      {props.children}
    </div>
  );
}
