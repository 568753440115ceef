import { render } from "preact";
import { App } from "./shell/App.tsx";
import { isolate } from "./shell/service-worker.ts";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/data.css";

isolate().then(() => {
  const root = document.getElementById("app") as HTMLElement;
  root.replaceChildren();
  render(<App />, root);
});
