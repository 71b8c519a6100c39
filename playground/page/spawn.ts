/** In a page, worker.js only defines this function, which holds all its code. The build wraps it so. */
declare const thicketWorker: () => void;

/** A page opened from a file may not start a worker from another file, but may load that as a script and copy it. */
export async function workerSpawner(): Promise<() => Worker> {
  let address = 'worker.js';
  if (location.protocol === 'file:') {
    await new Promise((onload, onerror) => {
      document.head.append(Object.assign(document.createElement('script'), { src: address, onload, onerror }));
    });
    address = URL.createObjectURL(new Blob([`(${thicketWorker})()`], { type: 'text/javascript' }));
  }
  return () => new Worker(address);
}
