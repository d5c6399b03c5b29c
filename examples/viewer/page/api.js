// A file is {name, label} with either the number of its folder or the upload itself.

async function request(path, file, parameters, signal) {
  const query = new URLSearchParams({ name: file.name, folder: file.folder ?? "", ...parameters });
  const response = await fetch(`api/${path}?${query}`, { method: file.upload ? "POST" : "GET", body: file.upload, signal });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

export async function listFiles() {
  const folders = await (await request("files", { name: "" })).json();
  const labelOf = (name, folder) => (folders.length > 1 ? `${folders[folder].label}/${name}` : name);
  return folders.flatMap(({ names }, folder) => names.map((name) => ({ name, folder, label: labelOf(name, folder) })));
}

export async function report(file, signal) {
  return (await request("report", file, {}, signal)).json();
}

// convert gives {blob, findings, error}.
export async function convert(file, parameters, signal) {
  const form = await (await request("convert", file, parameters, signal)).formData();
  return { blob: form.get("file"), ...JSON.parse(form.get("outcome")) };
}

export async function bytesOf(file, signal) {
  const source = file.upload ?? (await request("source", file, {}, signal));
  return new Uint8Array(await source.arrayBuffer());
}
