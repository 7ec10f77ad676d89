import type { ReactNode } from "react";
import { Spinner } from "./button";
import { ErrorNotice } from "./notice";

export function Loading({ children = "Loading…" }: { children?: ReactNode }): ReactNode {
  return (
    <p role="status" className="flex items-center justify-center gap-2.5 py-16 text-muted text-sm">
      <Spinner />
      {children}
    </p>
  );
}

/** Says why there is nothing yet, and offers the step that changes that. */
export function Empty({
  title,
  children,
  action,
}: {
  title: string;
  children?: ReactNode;
  action?: ReactNode;
}): ReactNode {
  return (
    <div className="rounded-xl border border-edge/50 border-dashed px-6 py-12 text-center">
      <p className="font-semibold font-serif text-xl">{title}</p>
      {children && <div className="mx-auto mt-2 max-w-md text-muted text-sm leading-relaxed">{children}</div>}
      {action && <div className="mt-5 flex flex-wrap justify-center gap-2">{action}</div>}
    </div>
  );
}

interface LoadedProps<Data> {
  query: { data: Data | undefined; error: unknown; refetch: () => unknown };
  loading?: ReactNode;
  children: (data: Data) => ReactNode;
}

/** A query's loading and error states, and then its data. Data already shown stays when a later refresh fails. */
export function Loaded<Data>({ query, loading, children }: LoadedProps<Data>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  return query.error ? <ErrorNotice error={query.error} retry={() => query.refetch()} /> : <Loading>{loading}</Loading>;
}
