// The page for one file: its summary, views, findings and downloads.
import * as api from "./api.js";
import { byId, element } from "./dom.js";
import { showPicture } from "./drawing.js";
import { addFolderFiles, onChoice } from "./files.js";
import { canShowSolids, showSolid } from "./solid.js";
import { showSource } from "./source.js";

const maxFindingsShown = 500;
const tabs = [...byId("tabs").querySelectorAll("button")];

let current; // the open file, and what is known of it
let jobs = 0;

// working runs a job with the progress bar on, and shows its error, if any.
async function working(job) {
  jobs++;
  byId("progress").hidden = false;
  try {
    await job();
  } catch (error) {
    if (error.name !== "AbortError") byId("message").textContent = error.message;
  } finally {
    jobs--;
    byId("progress").hidden = jobs === 0;
  }
}

async function open(file) {
  current?.requests.abort(); // which stops the server's work on the file before
  const requests = new AbortController();
  current = { file, requests, findings: [], loaded: new Set() };
  byId("name").textContent = file.label;
  byId("force").checked = false;
  for (const id of ["summary", "message", "drawing", "model", "parts", "source"]) byId(id).replaceChildren();
  for (const id of ["tabs", "drawing", "solid", "source", "results"]) byId(id).hidden = true;

  const { summary, targets = [], findings = [], error, errorAt, encoding } = await api.report(file, requests.signal);
  current.encoding = encoding;
  if (error) byId("message").textContent = `This file cannot be ${summary ? "checked" : "read"}: ${error}`;
  if (summary) byId("summary").textContent = `${summary.format}: ${summary.lines.join("\n")}`;
  addFindings([...findings, ...(summary?.findings ?? [])]);
  byId("targets").replaceChildren(...targets.map((to) => element("button", { value: to, onclick: () => working(() => download(to)) }, to)));
  byId("results").hidden = !summary;

  const offered = { drawing: targets.includes("svg"), solid: targets.includes("glb"), source: Boolean(summary || errorAt) };
  for (const tab of tabs) tab.hidden = !offered[tab.dataset.view];
  const first = summary?.format === "xt" && offered.solid ? "solid" : Object.keys(offered).find((view) => offered[view]);
  byId("tabs").hidden = !first;
  if (first) await showView(first, errorAt);
}

// showView makes a view when it is first shown. The source opens at a position.
async function showView(view, position) {
  for (const tab of tabs) {
    tab.ariaPressed = tab.dataset.view === view;
    byId(tab.dataset.view).hidden = tab.dataset.view !== view;
  }
  const { file, requests, loaded, findings, encoding } = current;
  if (view === "source") {
    const bytes = await api.bytesOf(file, requests.signal);
    requests.signal.throwIfAborted();
    return showSource(byId("source"), bytes, position ?? {}, findings, encoding);
  }
  if (loaded.has(view)) return;
  loaded.add(view);
  if (view === "drawing") return showPicture(byId("drawing"), await converted({ to: "svg" }));
  if (!canShowSolids()) return showPicture(byId("model"), await converted({ to: "png", solid: "" }));
  const glb = await (await converted({ to: "glb" })).arrayBuffer();
  requests.signal.throwIfAborted();
  showSolid(byId("model"), byId("parts"), glb);
}

async function converted(parameters) {
  const { blob, findings = [], error } = await api.convert(current.file, parameters, current.requests.signal);
  addFindings(findings);
  if (error) throw new Error(`No ${parameters.to}: ${error}`);
  return blob;
}

async function download(to) {
  byId("message").textContent = "";
  const [, stem, extension] = current.file.name.match(/([^/]*?)(\.[^./]*)?$/);
  const blob = await converted(byId("force").checked ? { to, force: "" } : { to });
  // As plain bytes, a browser saves the result and never shows it as a page.
  const href = URL.createObjectURL(blob.slice(0, blob.size, "application/octet-stream"));
  const keepsExtension = to === "stk" && /^\.(pla|kan|[pkvs]db|vpg|umr|urr|spt)$/i.test(extension);
  element("a", { href, download: stem + (keepsExtension ? extension : `.${to}`) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

// addFindings lists those that are new, errors first.
function addFindings(more) {
  const rank = (finding) => ["error", "warning", "info"].indexOf(finding.severity);
  const distinct = new Map([...current.findings, ...more].map((finding) => [JSON.stringify(finding), finding]));
  const findings = [...distinct.values()].sort((a, b) => rank(a) - rank(b));
  current.findings = findings;
  const cut = findings.length > maxFindingsShown ? `, the first ${maxFindingsShown} shown` : "";
  byId("findings-title").textContent = findings.length ? `Findings (${findings.length}${cut})` : "No findings";
  byId("findings").replaceChildren(...findings.slice(0, maxFindingsShown).map(findingItem));
}

function findingItem(finding) {
  const place = finding.line ? `, line ${finding.line}` : finding.offset ? `, byte ${finding.offset}` : "";
  const text = `${finding.severity}${place}: ${finding.path ? `${finding.path}: ` : ""}${finding.message}`;
  const onclick = () => working(() => showView("source", finding));
  return element("li", {}, element("button", { className: finding.severity, title: finding.code, onclick }, text));
}

for (const tab of tabs) tab.onclick = () => working(() => showView(tab.dataset.view));
onChoice((file) => working(() => open(file)));
working(async () => addFolderFiles(await api.listFiles()));
