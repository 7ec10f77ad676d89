import clsx from "clsx";
import { ChevronRight, EllipsisVertical, Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { get } from "react-hook-form";
import { Badge } from "@/app/ui/badge";
import { Button, IconButton } from "@/app/ui/button";
import { Menu, type MenuItem } from "@/app/ui/menu";
import type { Draft } from "@/designs/study/draft";
import { isWithin, useBuilder } from "./context";
import { Faults } from "./inputs";

function split(place: string): [list: string, position: number] {
  const cut = place.lastIndexOf(".");
  return [place.slice(0, cut), Number(place.slice(cut + 1))];
}

const listAt = (draft: Draft, list: string): unknown[] => get(draft, list);

/** Each entry of the list at `place`, keyed by position, since an id changes while its label is typed. */
export function Each<Entry>({
  place,
  of,
  children,
}: {
  place: string;
  of: readonly Entry[];
  children: (entry: Entry, place: string, position: number) => ReactNode;
}): ReactNode {
  return of.map((entry, position) => {
    const at = `${place}.${position}`;
    return <div key={at}>{children(entry, at, position)}</div>;
  });
}

/** Appends what `make` gives to a list, and moves to it: to its `field`, when one is named. */
export function useAppend(): (list: string, make: (draft: Draft) => unknown, field?: string) => void {
  const { edit, goTo } = useBuilder();
  return (list, make, field) =>
    edit((draft) => {
      const entry = make(draft);
      const place = `${list}.${listAt(draft, list).push(entry) - 1}`;
      goTo(field ? `${place}.${field}` : place, true);
    });
}

export function AddButton({
  onClick,
  full,
  children,
}: {
  onClick: () => void /** The list is at its limit. */;
  full?: boolean;
  children: ReactNode;
}): ReactNode {
  if (useBuilder().readOnly) return null;
  return (
    <Button variant="quiet" size="small" className="-ml-2.5" disabled={full} onClick={onClick}>
      <Plus aria-hidden />
      {children}
      {full && " (no room for more)"}
    </Button>
  );
}

function useRemoveEntry(place: string, name: string): () => void {
  const { remove, goTo, place: current } = useBuilder();
  const [list, position] = split(place);
  return () => {
    remove(name, (draft) => listAt(draft, list).splice(position, 1));
    if (isWithin(current, list)) goTo(list);
  };
}

/** Removes an entry of a list whose order does not matter. */
export function RemoveButton({ place, name }: { place: string; name: string }): ReactNode {
  const remove = useRemoveEntry(place, name);
  if (useBuilder().readOnly) return null;
  return (
    <IconButton label={`Remove ${name}`} onClick={remove}>
      <X aria-hidden />
    </IconButton>
  );
}

/** Moves or removes an entry of a list. */
export function EntryMenu({ place, name }: { place: string; name: string }): ReactNode {
  const { draft, edit, goTo, readOnly, place: current } = useBuilder();
  const [list, position] = split(place);
  const remove = useRemoveEntry(place, name);
  if (readOnly) return null;
  const last = listAt(draft, list).length - 1;
  const move = (label: string, to: number): MenuItem => ({
    label,
    onSelect() {
      edit((next) => listAt(next, list).splice(to, 0, ...listAt(next, list).splice(position, 1)));
      if (isWithin(current, list)) goTo(isWithin(current, place) ? `${list}.${to}` : list);
    },
  });
  const items = [
    position > 1 && move("Move to the top", 0),
    position > 0 && move("Move up", position - 1),
    position < last && move("Move down", position + 1),
    position < last - 1 && move("Move to the end", last),
    { label: "Remove", onSelect: remove },
  ];
  return (
    <Menu
      items={items.filter((item) => item !== false)}
      trigger={
        <IconButton label={`Move or remove ${name}`}>
          <EllipsisVertical aria-hidden />
        </IconButton>
      }
    />
  );
}

interface EntryCardProps {
  place: string;
  title: string;
  /** What it holds, in a line, for when it is closed. */
  summary: string;
  /** Other parts of the draft that are edited inside it. */
  alsoHolds?: string;
  children: ReactNode;
}

/** An entry of a list that opens for editing. One in each list is open at a time. */
export function EntryCard({ place, title, summary, alsoHolds, children }: EntryCardProps): ReactNode {
  const { place: current, goTo, faults } = useBuilder();
  const holds = (other: string): boolean =>
    isWithin(other, place) || (alsoHolds !== undefined && isWithin(other, alsoHolds));
  const open = holds(current);
  const count = faults.filter((fault) => holds(fault.place)).length;
  return (
    <div className={clsx("rounded-xl border bg-surface", open && "border-edge/60 shadow-sm")}>
      <div className="flex items-center pr-1.5">
        <button
          type="button"
          data-place={place}
          aria-expanded={open}
          onClick={() => (open ? goTo(split(place)[0]) : goTo(place, true))}
          className="flex min-w-0 flex-1 items-center gap-2.5 rounded-xl px-3 py-2.5 text-left"
        >
          <ChevronRight
            aria-hidden
            className={clsx("size-4 shrink-0 text-muted transition-transform", open && "rotate-90")}
          />
          <span className="min-w-0 flex-1">
            <span className="block truncate font-medium">{title}</span>
            <span className="block truncate text-[0.8125rem] text-muted">{summary}</span>
          </span>
          {count > 0 && !open && <Badge tone="caution">{count} to do</Badge>}
        </button>
        <EntryMenu place={place} name={title} />
      </div>
      {open && (
        <div className="space-y-4 border-t p-3 sm:p-4">
          <Faults place={place} />
          {children}
        </div>
      )}
    </div>
  );
}
