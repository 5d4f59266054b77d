import type { WasmFunction } from './body';
import type { Linkage, Types } from './signature';

const define =
  (linkage: Linkage) =>
  <P extends Types, R extends Types>(
    name: string,
    parameters: P,
    results: R,
    build: WasmFunction<P, R>['build'],
  ): WasmFunction<P, R> => ({ name, parameters, results, linkage, build });

export const kernel = define('kernel');
export const ownFunction = define('own');

export const hostFunction = <P extends Types, R extends Types>(
  name: string,
  parameters: P,
  results: R,
): WasmFunction<P, R> => define('host')(name, parameters, results, () => {});
