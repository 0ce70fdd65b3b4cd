/** Calls `wake` at each gesture on such a figure, wherever and whenever the page gets one. */
export declare function onGesture(wake: (figure: HTMLElement) => unknown): void;
