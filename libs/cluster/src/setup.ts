import { packageVersion, type Setup } from '@fieldcast/project';
import { dirname } from 'node:path';

export const describeZoneData = () => `time zone data ${process.versions['tz'] ?? 'unknown'}`;

/** What an operator compares when two machines disagree. */
export function describeSetup({ configPath, rules }: Setup): string {
  const versioned = (name: string, file: string | undefined) => {
    const version = file && packageVersion(dirname(file));
    return typeof version === 'string' ? `${name} ${version}` : name;
  };
  return [
    configPath || 'no config',
    describeZoneData(),
    versioned('core', require.resolve('@fieldcast/core')),
    ...rules.map(({ rule, file }) => versioned(rule.name, file)),
  ].join(', ');
}
