export const byId = (id) => document.getElementById(id);

// element makes an element. Strings among its children become text, never markup.
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}
