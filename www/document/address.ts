// Keeps the address and the page in step, and holds the pages of the tabs that are not shown.
import { effect, signal } from "@preact/signals";
import { messageOf } from "#shared";
import { formatLink, parseLink } from "./link.js";
import type { Page, Tab } from "./state.js";
import { currentPage, state, showPage } from "./store.js";

/** Browsers limit how often the address may change. */
const SAVE_DELAY_MS = 300;

const STARTERS: Record<Tab, string> = {
  curves: "curve=y^2 = x^3 - x^2&curve=(x^2 + y^2)^2 = 4(x^2 - y^2) + a&letter=a,1,-4,4",
  solve: "curve=x^2 + y^2 = 4&curve=y = x^3 - 3x",
  project:
    "curve=x = sin z + 2 sin 2z&curve=y = cos z - 2 cos 2z" +
    "&variable=x,-4,4&variable=y,-4,4&variable=z,-pi,pi&periodic=1",
};

/** Why the link in the address could not be opened. The address keeps it until the next edit. */
export const linkProblem = signal<string>();
/** Whether the address is behind the page. */
export const isUnsaved = signal(false);

let parked: Page[] = [];
let pendingSave: ReturnType<typeof setTimeout> | undefined;

export function followAddress(): void {
  readAddress();
  addEventListener("hashchange", readAddress);
  effect(() => {
    currentPage();
    isUnsaved.value = true;
    clearTimeout(pendingSave);
    pendingSave = setTimeout(save, SAVE_DELAY_MS);
  });
  addEventListener("pagehide", save);
}

export function switchTab(tab: Tab): void {
  if (tab === state.value.tab) return;
  replacePage(parked.find((page) => page.state.tab === tab) ?? starter(tab));
}

/** Shows a page in place of the one of its tab. The browser's Back undoes it. */
export function openPage(page: Page): void {
  checkpoint();
  replacePage(page);
}

/** Lets the browser's Back return to the page as it is now. */
export function checkpoint(): void {
  save();
  history.pushState(null, "", location.href);
}

/** The address of the tab that is shown, without the others. */
export function shareableLink(): string {
  return new URL(formatLink([currentPage()]), location.href).href;
}

function replacePage(page: Page): void {
  parked = [currentPage(), ...parked].filter(({ state }) => state.tab !== page.state.tab);
  showPage(page);
}

function starter(tab: Tab): Page {
  return parseLink(`v=2&tab=${tab}&${STARTERS[tab]}`)[0];
}

function readAddress(): void {
  let pages = [starter("curves")];
  let problem;
  try {
    if (location.hash) pages = parseLink(location.hash);
  } catch (error) {
    problem = `This link cannot be opened: ${messageOf(error)}.`;
  }
  parked = pages.slice(1);
  showPage(pages[0]);
  linkProblem.value = problem;
  if (!problem) return;
  const stop = effect(() => {
    if (state.value === pages[0].state) return;
    linkProblem.value = undefined;
    stop();
  });
}

function save(): void {
  clearTimeout(pendingSave);
  if (!linkProblem.value) history.replaceState(null, "", formatLink([currentPage(), ...parked]));
  isUnsaved.value = false;
}
