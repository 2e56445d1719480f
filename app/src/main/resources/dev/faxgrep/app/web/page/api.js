// The server's routes, which api/openapi.json describes.
//
// A source is { file, page, region }: a page of the catalogue or of an upload, or a box on it.

/** A query string of the parameters that have a value. */
export function query(parameters) {
  const given = Object.entries(parameters).filter(([, value]) => (value ?? '') !== '');
  return new URLSearchParams(given).toString().replaceAll('%2F', '/').replaceAll('%2C', ',');
}

export const url = (route, parameters = {}) => `api/${route}?${query(parameters)}`;

/** The response of a route. An error carries the server's own words, and its status. */
export async function fetchRoute(route, parameters, options = {}) {
  let response;
  try {
    response = await fetch(url(route, parameters), options);
  } catch (cause) {
    throw new Error('The server does not answer. Is faxgrep serve still running?', { cause });
  }
  if (!response.ok) {
    const body = await response.json().catch(() => ({}));
    const error = new Error(body.error ?? `The server answered ${response.status}.`);
    throw Object.assign(error, { status: response.status });
  }
  return response;
}

/** The answer of a route, as fetchRoute gets it. */
export const call = async (...request) => (await fetchRoute(...request)).json();

/** The options of a request that posts JSON. */
export const json = (body) => ({
  method: 'POST',
  headers: { 'Content-Type': 'application/json' },
  body: JSON.stringify(body),
});

/** Hands a file to the server, and returns the source of its first page. */
export async function upload(file) {
  const { limits } = await call('catalogue');
  if (file.size > limits.uploadBytes) {
    const megabytes = limits.uploadBytes / 2 ** 20;
    throw new Error(`${file.name} is over the limit of ${megabytes} MB. Cut out the mark first.`);
  }
  const page = await call('uploads', { name: file.name }, { method: 'POST', body: file });
  return { file: page.file, page: page.page };
}

/** The address of a picture that fits in a space of so many CSS pixels. */
export function picture({ file, page, region }, width, height, route = 'image') {
  const density = Math.min(2, Math.ceil(devicePixelRatio));
  return url(route, { file, page, region, width: width * density, height: height * density });
}

export const regionOf = ({ x, y, width, height }) => `${x},${y},${width},${height}`;

export function boxOf(region) {
  const [x, y, width, height] = (region ?? '').split(',').map(Number);
  return width > 0 && height > 0 ? { x, y, width, height } : null;
}

/** The place of a hit: FILE#PAGE@x,y,width,height. */
export const placeOf = (hit) => `${hit.file}#${hit.page}@${regionOf(hit)}`;

/** The source at a place. */
export function sourceOf(place) {
  const [, file, page, region] = place.match(/^(.*)#([^#@]*)@([^#@]*)$/s) ?? [];
  return { file, page: Number(page), region };
}

/** One request at a time: a new one abandons the last, which stops the server's work on it. */
export class Latest {
  /** Resolves to { answer } or { error }; never resolves once abandoned. */
  call(route, parameters, options = {}) {
    this.abandon();
    const { signal } = (this.controller = new AbortController());
    return new Promise((resolve) => {
      call(route, parameters, { ...options, signal })
        .then((answer) => ({ answer }), (error) => ({ error }))
        .then((outcome) => signal.aborted || resolve(outcome));
    });
  }

  abandon() {
    this.controller?.abort();
  }
}
