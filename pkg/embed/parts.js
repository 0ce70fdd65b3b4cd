import { ERROR_LOOK, EXCERPT_LOOK, SLIDER_LOOK, assignment } from "../block/looks.js";
import { pixelOf } from "../view.js";
const REACH_PX = { mouse: 12, touch: 24 };
const CHIP_LOOK = "margin:0;padding:0 6px;border:1px solid #8886;border-radius:6px;background:Canvas;color:CanvasText;font:14px/26px sans-serif";
function styled(tag, style, ...children) {
  const element = document.createElement(tag);
  element.style.cssText = style;
  element.append(...children);
  return element;
}
function errorNotice({ message, excerpt }) {
  const notice = styled("div", ERROR_LOOK, `truecurve: ${message}`);
  if (excerpt) notice.append(styled("samp", EXCERPT_LOOK, excerpt));
  notice.className = "truecurve-error";
  notice.role = "alert";
  return notice;
}
function toolbar(frame, lifetime, buttons) {
  const row = styled("div", "position:absolute;left:6px;top:6px;display:flex;gap:4px;opacity:0");
  for (const [symbol, name, action] of buttons) {
    const button = styled(
      "button",
      `${CHIP_LOOK};min-width:28px;height:28px;cursor:pointer`,
      symbol
    );
    Object.assign(button, { type: "button", title: name, ariaLabel: name });
    button.addEventListener("click", action);
    row.append(button);
  }
  const hide = () => {
    row.style.opacity = "0";
    removeEventListener("beforeprint", hide);
  };
  const show = () => {
    row.style.opacity = "1";
    addEventListener("beforeprint", hide, { signal: lifetime() });
  };
  for (const type of ["pointerenter", "focusin"]) frame.addEventListener(type, show);
  for (const type of ["pointerleave", "focusout"])
    frame.addEventListener(type, () => frame.matches(":focus-within") || hide());
  return row;
}
function sliderRow({ name, values, start, textLook }, onMove) {
  const text = styled("span", textLook);
  const input = styled("input", SLIDER_LOOK.input);
  Object.assign(input, { type: "range", max: values.length - 1, value: start, ariaLabel: name });
  const showValue = () => {
    const value = input.ariaValueText = values[input.valueAsNumber];
    text.textContent = assignment(name, value);
    return value;
  };
  input.addEventListener("input", () => onMove(showValue()));
  input.addEventListener("keydown", (event) => {
    if (/^(Arrow|Page|Home|End)/.test(event.key)) event.stopPropagation();
  });
  showValue();
  const row = styled("label", SLIDER_LOOK.row, text, input);
  row.className = "truecurve-slider";
  return row;
}
class PointTip {
  element = styled(
    "div",
    `${CHIP_LOOK};position:absolute;display:none;white-space:nowrap;pointer-events:none`
  );
  #find;
  constructor(picture) {
    this.element.className = "truecurve-coordinates";
    this.element.role = "status";
    for (const type of ["pointermove", "pointerdown"])
      picture.addEventListener(type, (event) => this.#follow(event, picture));
    picture.addEventListener("pointerleave", ({ pointerType }) => {
      if (pointerType === "mouse") this.#hide();
    });
    picture.addEventListener("blur", () => this.#hide());
  }
  /** The points of the picture that is now on show. */
  offer(points, window, size) {
    this.#hide();
    let placed;
    this.#find = (pixel, reach) => {
      placed ??= points.map(({ text, point }) => ({ text, at: pixelOf(window, [1, size[1] / size[0]], point) })).filter(({ at: [x, y] }) => Math.min(x, y, 1 - x, size[1] / size[0] - y) >= 0);
      const distance = ({ at }) => Math.hypot(at[0] - pixel[0], at[1] - pixel[1]);
      const near = placed.filter((one) => distance(one) <= reach);
      return near.sort((a, b) => distance(a) - distance(b))[0];
    };
  }
  #follow({ clientX, clientY, pointerType }, picture) {
    const { left, top, width } = picture.getBoundingClientRect();
    const reach = REACH_PX[pointerType === "mouse" ? "mouse" : "touch"] / width;
    const found = this.#find?.([(clientX - left) / width, (clientY - top) / width], reach);
    if (!found) return this.#hide();
    const [x, y] = found.at.map((share) => share * picture.clientWidth);
    this.element.textContent = found.text;
    Object.assign(this.element.style, {
      display: "block",
      left: `${x}px`,
      top: `${y < 44 ? y + 14 : y - 42}px`,
      transform: `translateX(${-100 * found.at[0]}%)`
    });
  }
  #hide() {
    this.element.style.display = "none";
  }
}
export {
  PointTip,
  errorNotice,
  sliderRow,
  styled,
  toolbar
};
