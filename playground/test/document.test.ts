// The state model, without a browser.

import assert from "node:assert/strict";
import { test } from "node:test";
import { adopt, answersOf, blank, type Edit, endsProgram, followRename, fromExample, invocationOf, withAnswer, withValue } from "../src/document";
import { Drafts } from "../src/drafts";
import { deserialise, fromFragment, toFragment } from "../src/link";
import type { Param, Procedure } from "../src/protocol";
import { Store } from "../src/store";

const text = "// about\nprocedure p(int x)\n    x += 1\n";
const given = withValue({ ...blank(text, "32"), proc: "p", direction: "undo" }, "p", "x", "7");

function procedure(name: string, ...params: Partial<Param>[]): Procedure {
  return { name, clauses: [], params: params.map((param) => ({ name: "x", type: "int", written: true, out: false, initial: "", ...param })) };
}

function replacing(before: string, removed: string, inserted: string, by: Partial<Edit> = {}): Edit {
  return { text: before.replace(removed, inserted), kept: before.replace(removed, ""), removed, restores: false, retraces: false, ...by };
}

test("a value goes only to its own procedure, while it has the parameter", () => {
  assert.deepEqual(invocationOf(given, procedure("p", {})).values, { x: "7" });
  assert.deepEqual(invocationOf(given, procedure("main", {})).values, {});
  assert.deepEqual(invocationOf(given, procedure("p", { name: "y" })).values, {});
  assert.deepEqual(invocationOf(blank(""), procedure("constructor", { name: "toString" })).values, {});
});

test("an edit ends a program only if it takes its procedures", () => {
  for (const removed of [text, text.trim(), "procedure p(int x)\n    x += 1", "procedure p(int x)\n    x +="]) {
    assert.ok(endsProgram(replacing(text, removed, "procedure p(int x) x -= 2")), removed);
  }
  for (const removed of ["", "// about", "e", "procedure", "procedure p(int x)\n", "\n    x += 1\n"]) {
    assert.ok(!endsProgram(replacing(text, removed, "")), removed);
  }
  assert.ok(!endsProgram(replacing(`${text}procedure q() skip`, text, "")), "one procedure of two");
  assert.ok(endsProgram(replacing("p", "p", "")), "the last letter");
});

test("another program starts without values, and undo and redo bring each one's back", () => {
  const store = new Store();
  const other = "procedure p(int x) x -= 2";
  const retrace = { restores: true, retraces: true };
  store.open(given);
  store.edit(replacing(text, text, other));
  assert.deepEqual(store.doc, blank(other, "32"));
  store.update(withValue(store.doc, "p", "x", "8"), "set");
  const second = store.doc;
  store.edit(replacing(other, other, text, retrace));
  assert.deepEqual(store.doc, given);
  store.edit(replacing(text, text, other, retrace));
  assert.deepEqual(store.doc, second);
  store.edit(replacing(other, other, text));
  assert.equal(store.doc.settings.size, 0, "typing the same text is no undo");
});

test("values follow a renaming, but not a new procedure", () => {
  const renamed = followRename(given, ["p", "r"], ["q", "r"]);
  assert.deepEqual([renamed.proc, invocationOf(renamed, procedure("q", {})).values], ["q", { x: "7" }]);
  assert.equal(followRename(given, ["p"], ["p", "q"]), given);
  assert.equal(followRename(given, ["p"], ["q", "r"]), given);
  assert.equal(followRename(given, [], ["q"]), given);
});

test("the answer is in the out parameters, or the example's, or all that is written", () => {
  const plain = procedure("p", {}, { name: "path" }, { name: "k", written: false });
  const withOut = procedure("p", {}, { name: "u", out: true });
  assert.deepEqual(answersOf(given, plain), ["x", "path"]);
  assert.deepEqual(answersOf(withAnswer(given, "p", "x", false), plain), ["path"]);
  assert.deepEqual(answersOf(withAnswer(given, "p", "u", false), withOut), ["u"]);
  assert.deepEqual(answersOf(withAnswer(given, "p", "x", true), withOut), ["x", "u"]);
  assert.deepEqual(answersOf(fromExample({ title: "", watch: "", text, proc: "p", values: {}, answers: ["x"] }), plain), ["x"]);
});

test("a link holds the whole document, and is shorter than a long program", () => {
  const doc = withAnswer(withValue({ ...given, text: `${text.repeat(40)}é😀%#` }, "__proto__", "s", '"&"'), "p", "x", false);
  assert.deepEqual(fromFragment(toFragment(doc)), doc);
  assert.ok(toFragment(doc).length < doc.text.length / 4);
});

test("a link that is cut, or has any one character changed, lost or doubled, opens nothing", () => {
  const whole = toFragment(given);
  for (let i = 1; i < whole.length; i++) {
    const [head, tail] = [whole.slice(0, i), whole.slice(i + 1)];
    const others = Array.from("Aa0-_.=%&").filter((other) => other !== whole[i]);
    for (const broken of [head, head + tail, head + whole.charAt(i).repeat(2) + tail, ...others.map((other) => head + other + tail)]) {
      assert.equal(fromFragment(broken), undefined, broken);
    }
  }
  for (const json of ["", "{}", "[1]", '["","","","call",[["p",[["x",1]],[],""]]]']) assert.equal(deserialise(json), undefined);
});

test("an older link keeps its meaning", () => {
  const doc = fromFragment("#proc=p&arg.x=5&garbage=x&int=big&inverse=1&input=1+2&program=a%0D%0Ab");
  assert.ok(doc);
  const p = procedure("p", {}, { name: "y" });
  assert.deepEqual([doc.text, doc.int, answersOf(doc, p)], ["a\nb", "big", ["y"]]);
  assert.deepEqual(invocationOf(doc, p), { proc: "p", values: { x: "5" }, direction: "uncall", input: "1 2" });
  const nameless = fromFragment("#arg.x=5&program=a");
  assert.deepEqual(nameless && invocationOf(adopt(nameless, "p"), p).values, { x: "5" });
  for (const cut of ["#proc=p&arg.x=5", "#proc=p&program=a%0"]) assert.equal(fromFragment(cut), undefined);
});

function memoryStorage(): Storage {
  const items = new Map<string, string>();
  return {
    get length() {
      return items.size;
    },
    key: (i) => [...items.keys()][i] ?? null,
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => void items.set(key, value),
    removeItem: (key) => void items.delete(key),
    clear: items.clear.bind(items),
  };
}

test("a tab goes on in its draft, and two tabs keep both versions", () => {
  const storage = memoryStorage();
  storage.setItem("theme", "dark");
  const [first, second] = [new Drafts(() => storage), new Drafts(() => storage)];
  const saved = (): string[] => first.list().map(({ doc }) => doc.text);
  first.save(blank("a"));
  first.save(blank("ab"));
  second.turnTo(blank("ab"));
  second.save(blank("ab2"));
  assert.deepEqual([saved(), first.isIntact(), second.isIntact()], [["ab2"], false, true]);
  first.save(blank("ab1"));
  assert.deepEqual(saved().sort(), ["ab1", "ab2"]);
  first.delete();
  assert.deepEqual(saved(), ["ab2"]);
});
