type Query = Record<string, string | number | boolean | undefined>;

function withQuery(path: string, query: Query): string {
  const given = Object.entries(query).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]]));
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

/** The address of a `projectDownload` or a `projectUpload`. */
export function projectUrl(projectId: string, name: string, query: Query = {}): string {
  return withQuery(`/api/projects/${projectId}/${name}`, query);
}

/** The address of an `accountUpload`. */
export function uploadUrl(name: string, query: Query = {}): string {
  return withQuery(`/api/uploads/${name}`, query);
}

/** Throws a refusal in the shape that `ErrorNotice` explains. */
export async function accepted(response: Response): Promise<Response> {
  if (response.ok) return response;
  // A proxy's own refusal is not JSON.
  const { error } = await response.json().catch(() => ({}));
  const message = error?.message ?? "The server refused this. If it is a large file, try a smaller one.";
  throw Object.assign(new Error(message), { data: error?.data ?? { httpStatus: response.status } });
}

export async function upload<Result>(url: string, file: Blob): Promise<Result> {
  return (await accepted(await fetch(url, { method: "POST", body: file }))).json();
}
