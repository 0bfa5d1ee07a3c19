// Live updates, made in place so that focus, selection and scrolling survive them.

/**
 * Makes the children of `parent` look like those of `model`. A child is recognised by its
 * `data-key`, or else by its position. A child that is kept keeps its listeners, and a disclosure
 * stays just as it is.
 */
export function patch(parent, model) {
  const old = new Map([...parent.childNodes].map((node, at) => [keyOf(node, at), node]));
  const wanted = [...model.childNodes].map((node, at) => {
    const kept = old.get(keyOf(node, at));
    old.delete(keyOf(node, at));
    return kept ? update(kept, node) : node;
  });
  old.forEach((node) => node.remove());
  wanted.forEach((node, at) => {
    if (parent.childNodes[at] !== node) {
      parent.insertBefore(node, parent.childNodes[at] ?? null);
    }
  });
}

function keyOf(node, position) {
  return `${node.nodeName} ${node.dataset?.key ?? position}`;
}

function update(node, model) {
  if (node.isEqualNode(model) || node instanceof HTMLDetailsElement) {
    return node;
  }
  if (node instanceof Text) {
    node.data = model.data;
    return node;
  }
  node
    .getAttributeNames()
    .filter((name) => !model.hasAttribute(name))
    .forEach((name) => node.removeAttribute(name));
  model.getAttributeNames().forEach((name) => node.setAttribute(name, model.getAttribute(name)));
  patch(node, model);
  return node;
}
