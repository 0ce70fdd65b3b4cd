import { render } from "preact";
import { App } from "./App.js";
import { followAddress } from "./document/address.js";

followAddress();
render(<App />, document.body);
