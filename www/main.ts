import { load } from "truecurve/worker";

const input = document.querySelector("input")!;
const summary = document.querySelector("output")!;
const picture = document.querySelector("figure")!;
const engine = await load();
let latest = new AbortController();

async function update(): Promise<void> {
  latest.abort();
  latest = new AbortController();
  const { signal } = latest;
  try {
    const { components, faces } = await engine.topology(input.value, { signal });
    picture.innerHTML = await engine.svg(input.value, { size: [640, 640], signal });
    summary.value = `Components: ${components}. Faces: ${faces}.`;
  } catch (error) {
    if (!signal.aborted) summary.value = (error as Error).message;
  }
}

input.addEventListener("input", () => void update());
await update();
