import com.fasterxml.jackson.databind.*;
import java.lang.reflect.*;
import java.math.*;
import java.time.*;
import java.util.*;
import java.util.concurrent.atomic.*;

/** Fills any class by reflection. Rounds 0 to 3 take awkward values in turn, 4 empty ones, and 5 leaves the fields as they start. */
class Samples {
  static final int ROUNDS = 6, EMPTY = 4, UNTOUCHED = 5, MAX_DEPTH = 3;
  static final ObjectMapper MAPPER = new ObjectMapper();
  static final Map<Class<?>, List<?>> VALUES = new HashMap<>();

  static void values(List<?> values, Class<?>... types) { for (Class<?> type : types) VALUES.put(type, values); }

  static <T> void times(Class<T> type, java.util.function.Function<OffsetDateTime, T> convert) {
    List<String> texts = List.of("2024-03-15T00:30:01.123456789+02:00", "2023-12-31T23:59:00-05:30",
        "1999-01-02T12:05:09.12Z", "2024-02-29T08:00:00.000001Z", "1970-01-01T00:00:00Z");
    values(texts.stream().map(OffsetDateTime::parse).map(convert).toList(), type);
  }

  static {
    values(List.of("plain", "é \"😀\"\n<&>", " 007 ", "null", ""), String.class);
    values(List.of(true, false, true, true, false), boolean.class, Boolean.class);
    values(List.of('a', 'é', ' ', '7', '\0'), char.class, Character.class);
    values(List.<Byte>of((byte) 7, (byte) -128, (byte) 127, (byte) 5, (byte) 0), byte.class, Byte.class);
    values(List.<Short>of((short) 7, (short) -32768, (short) 32767, (short) 5, (short) 0), short.class, Short.class);
    values(List.of(7, Integer.MIN_VALUE, Integer.MAX_VALUE, 5, 0), int.class, Integer.class);
    values(List.of(7L, Long.MIN_VALUE, 9007199254740993L, 5L, 0L), long.class, Long.class);
    values(List.of(0.1f, Float.MAX_VALUE, Float.MIN_VALUE, 16777216f, 0f), float.class, Float.class);
    values(List.of(0.1, 1e21, -1.5e-7, 5.0, 0.0), double.class, Double.class);
    values(List.of("12.50", "1E+3", "-0.00000001", "12345678901234567890.123456789", "0").stream().map(BigDecimal::new).toList(), BigDecimal.class);
    values(List.of(BigInteger.TEN.pow(30), BigInteger.ONE.negate(), BigInteger.ZERO), BigInteger.class);
    values(List.of(7, 2.5, 9007199254740993L, new BigDecimal("1.10"), 0), Number.class);
    values(List.of("text", new TreeMap<>(Map.of("a", List.of(1, "b"), "n", new BigDecimal("1.10"))), 9007199254740993L, true, ""), Object.class);
    values(VALUES.get(Object.class).stream().map(each -> MAPPER.<JsonNode>valueToTree(each)).toList(), JsonNode.class);
    values(List.of(MAPPER.createObjectNode().put("a", 1).putNull("b")), com.fasterxml.jackson.databind.node.ObjectNode.class);
    values(List.of(new UUID(1, 2)), UUID.class);
    values(List.of(java.net.URI.create("urn:isbn:0451450523")), java.net.URI.class);
    values(List.of(Locale.CANADA_FRENCH), Locale.class);
    values(List.of(Currency.getInstance("EUR")), Currency.class);
    values(List.of(new AtomicInteger(3)), AtomicInteger.class);
    values(List.of(new AtomicLong(4)), AtomicLong.class);
    values(List.of(new AtomicBoolean(true)), AtomicBoolean.class);
    values(List.of(OptionalInt.of(3), OptionalInt.empty()), OptionalInt.class);
    values(List.of(ZoneId.of("Europe/Paris")), ZoneId.class);
    values(List.of(Duration.ofMinutes(90), Duration.ofNanos(1500), Duration.ofMillis(-1), Duration.ZERO), Duration.class);
    values(List.of(Period.of(1, 2, 3), Period.ZERO), Period.class);
    times(OffsetDateTime.class, time -> time);
    times(ZonedDateTime.class, time -> time.atZoneSameInstant(ZoneId.of("Europe/Paris")));
    times(Instant.class, OffsetDateTime::toInstant);
    times(LocalDate.class, OffsetDateTime::toLocalDate);
    times(LocalDateTime.class, OffsetDateTime::toLocalDateTime);
    times(LocalTime.class, OffsetDateTime::toLocalTime);
    times(OffsetTime.class, OffsetDateTime::toOffsetTime);
    times(YearMonth.class, YearMonth::from);
    times(MonthDay.class, MonthDay::from);
    times(Year.class, Year::from);
    times(Date.class, time -> Date.from(time.toInstant()));
    times(Calendar.class, time -> GregorianCalendar.from(time.atZoneSameInstant(ZoneOffset.UTC)));
    times(java.sql.Timestamp.class, time -> java.sql.Timestamp.from(time.toInstant()));
    times(java.sql.Date.class, time -> java.sql.Date.valueOf(time.toLocalDate()));
    times(java.sql.Time.class, time -> java.sql.Time.valueOf(time.toLocalTime()));
  }

  final List<Class<?>> classes;
  final int round;

  Samples(List<Class<?>> classes, int round) { this.classes = classes; this.round = round; }

  Object of(Class<?> type) throws Exception { return of(MAPPER.constructType(type), round, 0); }

  Object of(JavaType type, int turn, int depth) throws Exception {
    Class<?> raw = type.getRawClass();
    if (round == UNTOUCHED && depth > 0) return raw.isPrimitive() ? VALUES.get(raw).get(EMPTY) : null;
    if (VALUES.containsKey(raw)) return pick(VALUES.get(raw), turn);
    if (raw.isEnum()) return pick(List.of(raw.getEnumConstants()), turn);
    if (raw == Optional.class) return Optional.ofNullable(round == EMPTY ? null : of(type.containedType(0), turn, depth));
    if (type.isContainerType()) return container(type, turn, depth);
    if (depth > MAX_DEPTH) return null;
    List<Class<?>> choices = classes.stream().filter(each -> raw.isAssignableFrom(each) && !Modifier.isAbstract(each.getModifiers())).toList();
    boolean polymorphic = !choices.contains(raw) || raw.isAnnotationPresent(com.fasterxml.jackson.annotation.JsonTypeInfo.class);
    return filled(polymorphic && depth > 0 ? MAPPER.getTypeFactory().constructSpecializedType(type, pick(choices, turn)) : type, turn, depth + 1);
  }

  @SuppressWarnings("unchecked")
  Object container(JavaType type, int turn, int depth) throws Exception {
    List<Object> items = new ArrayList<>();
    for (int i = 0; i < 2 && round != EMPTY && depth < MAX_DEPTH; i++) items.add(of(type.getContentType(), turn + i, depth));
    if (round == 3 && !type.getContentType().isPrimitive()) items.add(null);
    if (type.isArrayType()) {
      Object array = Array.newInstance(type.getContentType().getRawClass(), items.size());
      for (int i = 0; i < items.size(); i++) Array.set(array, i, items.get(i));
      return array;
    }
    Object own = classes.contains(type.getRawClass()) ? create(type, turn, depth) : null;
    if (own instanceof Collection list) { list.addAll(items); return list; }
    if (!type.isMapLikeType()) return type.isTypeOrSubTypeOf(Set.class) ? new LinkedHashSet<>(items) : items;
    Map<Object, Object> map = own == null ? new LinkedHashMap<>() : (Map<Object, Object>) own;
    boolean text = type.getKeyType().hasRawClass(String.class) || type.getKeyType().isJavaLangObject();
    for (Object item : items) map.put(text ? "key " + map.size() : of(type.getKeyType(), map.size(), depth), item);
    return map;
  }

  Object create(JavaType type, int turn, int depth) throws Exception {
    Constructor<?> constructor = Collections.min(List.of(type.getRawClass().getDeclaredConstructors()), Comparator.comparing(Constructor::getParameterCount));
    constructor.setAccessible(true);
    List<Object> arguments = new ArrayList<>();
    for (Type each : constructor.getGenericParameterTypes()) arguments.add(of(resolved(each, type), turn, depth));
    return constructor.newInstance(arguments.toArray());
  }

  Object filled(JavaType type, int turn, int depth) throws Exception {
    Object instance = create(type, turn, depth);
    for (JavaType owner = type; !type.isRecordType() && round != UNTOUCHED && !owner.isJavaLangObject(); owner = owner.getSuperClass()) {
      for (Field field : owner.getRawClass().getDeclaredFields()) {
        if (Modifier.isStatic(field.getModifiers())) continue;
        field.setAccessible(true);
        if (Modifier.isFinal(field.getModifiers()) && field.get(instance) != null) continue;
        field.set(instance, of(resolved(field.getGenericType(), owner), turn, depth));
      }
    }
    return instance;
  }

  static JavaType resolved(Type type, JavaType owner) { return MAPPER.getTypeFactory().resolveMemberType(type, owner.getBindings()); }

  static <T> T pick(List<T> values, int turn) { return values.get(turn % values.size()); }
}
