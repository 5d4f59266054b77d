/** How a type of the Java library is held in data. */
export type LibraryType =
  | { readonly shape: 'scalar'; readonly type: string; readonly dateTag?: string; readonly primitive?: true }
  | { readonly shape: 'enum'; readonly members: readonly string[] }
  | { readonly shape: 'list' | 'map' | 'optional' };

const scalar = (type: string, dateTag?: string): LibraryType => ({ shape: 'scalar', type, dateTag });
const primitive = (type: string): LibraryType => ({ shape: 'scalar', type, primitive: true });
const members = (names: string): LibraryType => ({ shape: 'enum', members: names.split(' ') });

const GROUPS: readonly (readonly [prefix: string, names: string, LibraryType])[] = [
  ['', 'byte short int', primitive('int32')],
  ['', 'long', primitive('int64')],
  ['', 'float double', primitive('float64')],
  ['', 'boolean', primitive('boolean')],
  ['', 'char', scalar('string')],
  ['', '[]', { shape: 'list' }],
  ['java.lang.', 'String CharSequence Character StringBuilder StringBuffer', scalar('string')],
  ['java.lang.', 'Byte Short Integer', scalar('int32')],
  ['java.lang.', 'Long', scalar('int64')],
  ['java.lang.', 'Float Double', scalar('float64')],
  ['java.lang.', 'Boolean', scalar('boolean')],
  ['java.lang.', 'Iterable', { shape: 'list' }],
  ['java.math.', 'BigDecimal BigInteger', scalar('decimal')],
  ['java.net.', 'URI URL', scalar('string')],
  ['java.util.', 'UUID Locale Currency TimeZone', scalar('string')],
  ['java.util.', 'Date Calendar GregorianCalendar', scalar('Date')],
  ['java.util.', 'Collection List ArrayList LinkedList Vector Queue Deque ArrayDeque', { shape: 'list' }],
  ['java.util.', 'Set HashSet LinkedHashSet SortedSet NavigableSet TreeSet EnumSet', { shape: 'list' }],
  [
    'java.util.',
    'Map HashMap LinkedHashMap SortedMap NavigableMap TreeMap EnumMap Hashtable',
    { shape: 'map' },
  ],
  ['java.util.', 'Optional', { shape: 'optional' }],
  ['java.util.', 'OptionalInt', scalar('int32')],
  ['java.util.', 'OptionalLong', scalar('int64')],
  ['java.util.', 'OptionalDouble', scalar('float64')],
  ['java.util.concurrent.', 'ConcurrentMap ConcurrentHashMap', { shape: 'map' }],
  ['java.util.concurrent.', 'CopyOnWriteArrayList', { shape: 'list' }],
  ['java.sql.', 'Timestamp', scalar('Date')],
  ['java.sql.', 'Date', scalar('string', 'date_yyyy_MM_dd')],
  ['java.sql.', 'Time', scalar('string', 'date_HH_mm_ss')],
  ['java.time.', 'Instant OffsetDateTime ZonedDateTime', scalar('Date')],
  ['java.time.', 'LocalDate', scalar('string', 'date_yyyy_MM_dd')],
  ['java.time.', 'LocalDateTime', scalar('string', 'date_isoLocal')],
  ['java.time.', 'LocalTime', scalar('string', 'date_HH_mm_ss')],
  ['java.time.', 'YearMonth', scalar('string', 'date_yyyy_MM')],
  ['java.time.', 'Year', scalar('int32', 'date_yyyy')],
  ['java.time.', 'Duration Period MonthDay OffsetTime ZoneId ZoneOffset', scalar('string')],
  ['java.time.', 'DayOfWeek', members('MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY SUNDAY')],
  [
    'java.time.',
    'Month',
    members('JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER'),
  ],
];

/** By qualified name. */
export const LIBRARY_TYPES: ReadonlyMap<string, LibraryType> = new Map(
  GROUPS.flatMap(([prefix, names, type]) => names.split(' ').map((name) => [prefix + name, type] as const)),
);

export const isPrimitiveName = (name: string) =>
  name !== '[]' && !name.includes('.') && LIBRARY_TYPES.has(name);
