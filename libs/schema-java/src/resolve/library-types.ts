const TIME_KINDS = [
  'Instant',
  'OffsetDateTime',
  'ZonedDateTime',
  'LocalDate',
  'LocalDateTime',
  'LocalTime',
  'OffsetTime',
  'YearMonth',
  'MonthDay',
  'Year',
  'Duration',
] as const;

export type DateKind = 'Date' | 'Calendar' | 'SqlDate' | 'SqlTime' | (typeof TIME_KINDS)[number];

/** How a type of the Java library is held in data. */
export type LibraryType =
  | { readonly shape: 'scalar'; readonly type: string; readonly checks?: string; readonly primitive?: true }
  | { readonly shape: 'date'; readonly kind: DateKind }
  | { readonly shape: 'enum'; readonly members: readonly string[] }
  | { readonly shape: 'list' | 'map' | 'optional' };

const scalar = (type: string, checks?: string): LibraryType => ({ shape: 'scalar', type, checks });
const date = (kind: DateKind): LibraryType => ({ shape: 'date', kind });
const primitive = (type: string, checks?: string): LibraryType => ({
  shape: 'scalar',
  type,
  checks,
  primitive: true,
});
const members = (names: string): LibraryType => ({ shape: 'enum', members: names.split(' ') });

export const rangeOf = (bits: bigint) =>
  `checkMin_minus${2n ** (bits - 1n)}_checkMax_${2n ** (bits - 1n) - 1n}`;

const GROUPS: readonly (readonly [prefix: string, names: string, LibraryType])[] = [
  ['', 'byte', primitive('int32', rangeOf(8n))],
  ['', 'short', primitive('int32', rangeOf(16n))],
  ['', 'int', primitive('int32')],
  ['', 'long', primitive('int64')],
  ['', 'float', primitive('float64', 'checkFloat32')],
  ['', 'double', primitive('float64')],
  ['', 'boolean', primitive('boolean')],
  ['', 'char', scalar('string')],
  ['', '[]', { shape: 'list' }],
  ['', '?', scalar('json')],
  ['java.lang.', 'String CharSequence Character StringBuilder StringBuffer', scalar('string')],
  ['java.lang.', 'Byte', scalar('int32', rangeOf(8n))],
  ['java.lang.', 'Short', scalar('int32', rangeOf(16n))],
  ['java.lang.', 'Integer', scalar('int32')],
  ['java.lang.', 'Long', scalar('int64')],
  ['java.lang.', 'Float', scalar('float64', 'checkFloat32')],
  ['java.lang.', 'Double', scalar('float64')],
  ['java.lang.', 'Boolean', scalar('boolean')],
  ['java.lang.', 'Iterable', { shape: 'list' }],
  ['java.lang.', 'Object Number Comparable', scalar('json')],
  ['java.io.', 'Serializable', scalar('json')],
  ['java.math.', 'BigDecimal', scalar('decimal')],
  ['java.math.', 'BigInteger', scalar('decimal', 'checkWhole')],
  ['java.net.', 'URI URL', scalar('string')],
  ['java.util.', 'UUID Locale Currency TimeZone', scalar('string')],
  ['java.util.', 'Date', date('Date')],
  ['java.util.', 'Calendar GregorianCalendar', date('Calendar')],
  ['java.util.', 'Collection List ArrayList LinkedList Vector Queue Deque ArrayDeque', { shape: 'list' }],
  ['java.util.', 'Stack PriorityQueue AbstractList', { shape: 'list' }],
  ['java.util.', 'Set HashSet LinkedHashSet SortedSet NavigableSet TreeSet EnumSet', { shape: 'list' }],
  [
    'java.util.',
    'Map HashMap LinkedHashMap SortedMap NavigableMap TreeMap EnumMap Hashtable WeakHashMap Properties',
    { shape: 'map' },
  ],
  ['java.util.', 'Optional', { shape: 'optional' }],
  ['java.util.', 'OptionalInt', scalar('int32')],
  ['java.util.', 'OptionalLong', scalar('int64')],
  ['java.util.', 'OptionalDouble', scalar('float64')],
  ['java.util.concurrent.', 'ConcurrentMap ConcurrentHashMap', { shape: 'map' }],
  ['java.util.concurrent.', 'CopyOnWriteArrayList CopyOnWriteArraySet', { shape: 'list' }],
  ['java.util.concurrent.atomic.', 'AtomicInteger', scalar('int32')],
  ['java.util.concurrent.atomic.', 'AtomicLong', scalar('int64')],
  ['java.util.concurrent.atomic.', 'AtomicBoolean', scalar('boolean')],
  ['com.google.common.collect.', 'ImmutableList ImmutableSet', { shape: 'list' }],
  ['com.google.common.collect.', 'ImmutableMap', { shape: 'map' }],
  ['com.fasterxml.jackson.databind.', 'JsonNode', scalar('json')],
  ['com.fasterxml.jackson.databind.node.', 'ObjectNode ArrayNode', scalar('json')],
  ['com.google.gson.', 'JsonElement JsonObject JsonArray JsonPrimitive', scalar('json')],
  ['java.sql.', 'Timestamp', date('Date')],
  ['java.sql.', 'Date', date('SqlDate')],
  ['java.sql.', 'Time', date('SqlTime')],
  ...TIME_KINDS.map((kind) => ['java.time.', kind, date(kind)] as const),
  ['java.time.', 'Period ZoneId ZoneOffset', scalar('string')],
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

export const isPrimitiveName = (name: string) => /^[a-z]+$/.test(name) && LIBRARY_TYPES.has(name);
