// Builds and updates the page. Every string becomes a text node or an attribute's value, never markup.

const SVG_TAGS = new Set(["svg", "path", "rect", "title"]);
const HANDLERS = ["onclick", "oninput", "onsubmit", "onkeydown"];

/** An element: h("a.more", {href}, "text", child, [children]). Null and false are left out. */
export function h(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = SVG_TAGS.has(tag)
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  if (classes.length) element.classList.add(...classes);
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (value == null || value === false) continue;
    if (HANDLERS.includes(name)) element[name] = value;
    else if (name === "style")
      element.style.cssText = value; // the content security policy forbids the attribute
    else element.setAttribute(name, value === true ? "" : value);
  }
  for (const child of children.flat(Infinity)) if (child != null && child !== false) element.append(child);
  return element;
}

/** Make `parent` hold `wanted`, keeping the nodes that it has, so that focus and selection survive a live update. */
export function show(parent, wanted) {
  const focused = document.activeElement;
  patchChildren(parent, wanted.flat().filter(Boolean));
  if (focused !== document.activeElement && focused.isConnected) focused.focus({ preventScroll: true });
}

const identity = (node) => `${node.nodeName} ${node.dataset?.key ?? node.classList?.[0] ?? ""}`;

function patchChildren(parent, wanted) {
  const spare = new Map();
  for (const node of [...parent.childNodes].reverse()) {
    const key = identity(node);
    (spare.get(key) ?? spare.set(key, []).get(key)).push(node);
  }
  const nodes = wanted.map((node) => patch(spare.get(identity(node))?.pop(), node));
  for (const node of [...spare.values()].flat()) node.remove();
  let place = parent.firstChild;
  for (const node of nodes) {
    if (node === place) place = place.nextSibling;
    else parent.insertBefore(node, place);
  }
}

function patch(node, wanted) {
  if (!node) return wanted;
  if (node.nodeType === Node.TEXT_NODE) {
    if (node.data !== wanted.data) node.data = wanted.data;
    return node;
  }
  for (const name of node.getAttributeNames()) if (!wanted.hasAttribute(name)) node.removeAttribute(name);
  for (const { name, value } of wanted.attributes) {
    if (name === "style") node.style.cssText = wanted.style.cssText;
    else if (node.getAttribute(name) !== value) node.setAttribute(name, value);
  }
  for (const name of HANDLERS) node[name] = wanted[name];
  if (node.matches("input, textarea") && node !== document.activeElement) node.value = wanted.value;
  patchChildren(node, [...wanted.childNodes]);
  return node;
}
