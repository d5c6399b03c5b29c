// The list of files, with its filter, and the ways to add to it.
import { byId, element } from "./dom.js";

const maxShown = 300; // a browser is slow to lay out many thousands

let files = [];
let shown = [];

function showList() {
  const words = byId("filter").value.toLowerCase().split(" ");
  const matches = files.filter((file) => words.every((word) => file.label.toLowerCase().includes(word)));
  shown = matches.slice(0, maxShown);
  byId("files").replaceChildren(...shown.map((file) => element("option", { title: file.label }, file.label)));
  byId("count").textContent = shown.length < files.length ? `${shown.length} of ${files.length} files` : `${files.length} files`;
}

export function addFolderFiles(list) {
  files = files.concat(list);
  showList();
}

// onChoice calls open with each file that the user chooses, picks or drops.
export function onChoice(open) {
  function choose(index) {
    byId("files").selectedIndex = index;
    if (shown[index]) open(shown[index]);
  }
  function addUploads(uploads) {
    if (uploads.length === 0) return;
    files = [...uploads].map((upload) => ({ name: upload.name, label: upload.name, upload })).concat(files);
    byId("filter").value = "";
    showList();
    choose(0);
  }

  byId("files").onchange = (event) => choose(event.target.selectedIndex);
  byId("filter").oninput = showList;
  byId("filter").onkeydown = (event) => {
    if (event.key === "Enter") choose(0);
  };
  byId("pick").onclick = () => byId("upload").click();
  byId("upload").onchange = (event) => {
    addUploads(event.target.files);
    event.target.value = ""; // so that the same file can be picked again
  };
  document.ondragover = (event) => {
    event.preventDefault();
    document.body.classList.add("dropping");
  };
  document.ondragleave = () => document.body.classList.remove("dropping");
  document.ondrop = (event) => {
    event.preventDefault();
    document.body.classList.remove("dropping");
    addUploads(event.dataTransfer.files);
  };
}
