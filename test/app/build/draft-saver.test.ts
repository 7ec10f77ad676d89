import { expect, it } from "vitest";
import { DraftSaver } from "@/app/studio/[id]/build/form/draft-saver";
import { blankStudy } from "@/designs/study/starters";

/** Stores a draft by the server's rule, over a network that can lose a request or its reply. */
function server() {
  const self = {
    stored: { revision: 0, draft: blankStudy("Tea") },
    loses: null,
    async send({ revision, draft }) {
      if (self.loses === "request") throw new Error("offline");
      if (draft.title === null) throw new Error("refused");
      if (revision !== self.stored.revision) return self.stored;
      self.stored = { revision: revision + 1, draft };
      if (self.loses === "reply") throw new Error("offline");
      return { revision: revision + 1 };
    },
  };
  return self;
}

function editorOn({ stored, send }) {
  const editor = { draft: stored.draft, kept: null, state: { kind: "saved" } };
  editor.saver = new DraftSaver(stored, {
    send,
    isRefusal: ({ message }) => message === "refused",
    adopt: (draft) => Object.assign(editor, { draft }),
    keep: (unsaved) => Object.assign(editor, { kept: structuredClone(unsaved) }),
    report: (state) => Object.assign(editor, { state }),
  });
  editor.type = (changes) =>
    editor.saver.change(Object.assign(editor, { draft: { ...editor.draft, ...changes } }).draft);
  return editor;
}

it("saves what is typed while a save is under way", async () => {
  const remote = server();
  const editor = editorOn(remote);
  editor.type({ title: "Green" });
  const saving = editor.saver.save();
  editor.type({ title: "Green tea" });
  expect(await saving).toBe(true);
  expect([remote.stored.draft.title, editor.state.kind, editor.kept]).toEqual(["Green tea", "saved", null]);
});

it("keeps the work of two editors who save at once", async () => {
  const remote = server();
  const [first, second] = [editorOn(remote), editorOn(remote)];
  first.type({ title: "Green tea" });
  second.type({ thanks: "Cheers" });
  await Promise.all([first.saver.save(), second.saver.save()]);
  first.saver.receive(remote.stored);
  for (const { draft } of [remote.stored, first, second])
    expect(draft).toMatchObject({ title: "Green tea", thanks: "Cheers" });
});

it("overwrites neither of two edits to one field until the editor decides", async () => {
  const remote = server();
  const [first, second] = [editorOn(remote), editorOn(remote)];
  first.type({ title: "Green" });
  second.type({ title: "Black" });
  await first.saver.save();
  expect(await second.saver.save()).toBe(false);
  expect([remote.stored.draft.title, second.draft.title, second.state.places]).toEqual(["Green", "Black", ["title"]]);
  second.saver.merge(second.state.theirs, "mine");
  expect(await second.saver.save()).toBe(true);
  expect(remote.stored.draft.title).toBe("Black");
});

it.each(["request", "reply"])("does not clash with itself after a lost %s", async (loses) => {
  const remote = Object.assign(server(), { loses });
  const editor = editorOn(remote);
  for (const title of ["Green", "Green tea"]) {
    editor.type({ title });
    if (title === "Green") expect(await editor.saver.save()).toBe(false);
  }
  expect(editor.state.kind).toBe("failed");
  remote.loses = null;
  expect(await editor.saver.save()).toBe(true);
  expect(remote.stored.draft.title).toBe("Green tea");
});

it("sends the correction of a draft that was refused", async () => {
  const editor = editorOn(server());
  editor.type({ title: null });
  expect(await editor.saver.save()).toBe(false);
  editor.type({ title: "Green tea" });
  expect(await editor.saver.save()).toBe(true);
});

it("carries on when the server was restored to an earlier revision", async () => {
  const remote = server();
  const [editor, backup] = [editorOn(remote), remote.stored];
  editor.type({ title: "Green tea" });
  await editor.saver.save();
  remote.stored = backup;
  editor.type({ thanks: "Cheers" });
  await editor.saver.save();
  expect(remote.stored.draft.thanks).toBe("Cheers");
});

it("takes up unsaved work after the tab was closed, beside what a colleague did since", async () => {
  const remote = server();
  const [closed, colleague] = [editorOn(remote), editorOn(remote)];
  closed.type({ title: "Green tea" });
  colleague.type({ thanks: "Cheers" });
  await colleague.saver.save();
  const reopened = editorOn(remote);
  reopened.saver.resume(closed.kept);
  await reopened.saver.save();
  expect(remote.stored.draft).toMatchObject({ title: "Green tea", thanks: "Cheers" });
});
