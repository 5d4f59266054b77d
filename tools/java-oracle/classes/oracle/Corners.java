package oracle;

import com.fasterxml.jackson.annotation.*;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.databind.*;
import com.fasterxml.jackson.databind.annotation.*;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import com.google.gson.annotations.SerializedName;
import java.beans.Transient;
import java.math.*;
import java.time.*;
import java.util.*;
import java.util.concurrent.atomic.*;
import lombok.*;

class NearKeys { public String userId, user_id, userID, USERID, email, email_verified; @JsonProperty("user-id") public String dashed; }
class NearKeysLeftOut { @JsonInclude(Include.NON_NULL) public final String userId = null; public String user_id; }
class OddKeys { @JsonProperty("__proto__") public String a; @JsonProperty("1") public int b; @JsonProperty(" x y ") public int c; public String constructor, größe, $ref; }
class BeanTransient { private String a, b; @Transient public String getA() { return a; } public String getB() { return b; } }
class GetAndIs { private int valid; public boolean isValid() { return valid > 0; } public int getValid() { return valid; } }
class UnshapedNumbers { @JsonFormat(shape = JsonFormat.Shape.STRING) public int[] marks; @JsonFormat(shape = JsonFormat.Shape.STRING) public AtomicLong count; @JsonFormat(shape = JsonFormat.Shape.STRING) public OptionalInt maybe; }
class QuotedNarrow { @JsonFormat(shape = JsonFormat.Shape.STRING) public byte b; @JsonFormat(shape = JsonFormat.Shape.STRING) public float f; @JsonFormat(shape = JsonFormat.Shape.STRING) public BigInteger i; @JsonFormat(shape = JsonFormat.Shape.STRING) public Map<String, Long> m; @JsonFormat(shape = JsonFormat.Shape.STRING) public Optional<Long> o; @JsonFormat(shape = JsonFormat.Shape.STRING) public Long[] a; @JsonSerialize(using = ToStringSerializer.class) public BigDecimal d; }
class ShortZones { @JsonFormat(pattern = "yyyy-MM-dd HH:mm", timezone = "CET") public Date a; @JsonFormat(timezone = "EST") public Date b; @JsonFormat(pattern = "yyyy-MM-dd HH:mm z", timezone = "GMT+8") public Date c; @JsonFormat(pattern = "yyyy-MM-dd HH:mm:ss VV") public ZonedDateTime d; @JsonFormat(pattern = "yyyy-MM-dd'T'HH:mm:ssXXX'['VV']'") public ZonedDateTime e; }
class PartPatterns { @JsonFormat(pattern = "HH:mm", timezone = "Europe/Berlin") public Date a; @JsonFormat(pattern = "yyyy-MM-dd", timezone = "America/Sao_Paulo") public Date b; @JsonFormat(pattern = "MM-dd") public MonthDay c; @JsonFormat(pattern = "yy") public Year d; @JsonFormat(pattern = "HH:mmXXX") public OffsetTime e; @JsonFormat(pattern = "yyyy-DDD") public LocalDate f; @JsonFormat(pattern = "MMM yyyy") public Calendar g; @JsonFormat(pattern = "HH:mm") public java.sql.Time h; @JsonFormat(pattern = "yyyy-MM-dd") public OffsetDateTime i; }
class MorePatterns { @JsonFormat(pattern = "M/d/yy h:mm a") public LocalDateTime a; @JsonFormat(pattern = "E MMM dd HH:mm:ss zzz yyyy") public Date b; @JsonFormat(pattern = "yyyy-MM-dd'T'HH:mm:ss.SSSXXX", timezone = "GMT+05:30") public Instant c; @JsonFormat(pattern = "yyyy-MM-dd HH:mm:ss,SSS") public java.sql.Timestamp d; @JsonFormat(pattern = "yyyy-MM-dd'T'HH:mm:ssZ", timezone = "UTC") public OffsetDateTime e; @JsonFormat(pattern = "yyyy-MM-dd'T'HH:mm:ss[.SSS]X") public OffsetDateTime f; @JsonFormat(pattern = "yyyy-MM-dd'T'HH:mm:ss'Z'") public OffsetDateTime g; @JsonFormat(pattern = "y-M-d") public Date h; @JsonFormat(pattern = "yyyy-MM-dd'T'HH:mm:ssZZ") public Date i; @JsonFormat(pattern = "yyyy-MM-dd HH:mm:ssxxx", timezone = "GMT-3") public OffsetDateTime j; }
@JsonInclude(Include.NON_EMPTY) class NonEmptyKinds { public Optional<String> maybe; public Object any; public byte[] bytes; public LocalDate day; public Wrapped wrapped; public Optional<List<String>> list; public char c; public BigDecimal d;
  static class Wrapped { @JsonValue String text; }
}
@JsonInclude(Include.NON_DEFAULT) class NonDefaultKinds { public char c; public float f = 0.1f; public Integer boxed = 7; public BigDecimal d = BigDecimal.ZERO; public Tone tone = Tone.LOW; public long l = 5L; public Optional<String> o; @JsonInclude(Include.ALWAYS) public int always; public int getTwice() { return 0; } public double d2 = 5; @JsonFormat(shape = JsonFormat.Shape.STRING) public int s;
  enum Tone { LOW, HIGH }
}
@Data @Builder @JsonInclude(Include.NON_DEFAULT) class NonDefaultBuilder { @Builder.Default private int size = 5; private boolean isOn; private String name; }
@Data @Builder @NoArgsConstructor @AllArgsConstructor @JsonInclude(Include.NON_DEFAULT) class NonDefaultBoth { @Builder.Default private int size = 5; private boolean isOn; }
@JsonInclude(Include.NON_DEFAULT) class NonDefaultParent { public int a = 5; }
class NonDefaultHeir extends NonDefaultParent { public int b = 7; }
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type", defaultImpl = Animal.class) @JsonSubTypes({ @JsonSubTypes.Type(value = Animal.Bird.class, name = "bird"), @JsonSubTypes.Type(value = Animal.Parrot.class, name = "parrot") })
class Animal { public String name; static class Bird extends Animal { public LocalDate hatched; } static class Parrot extends Bird { public List<Animal> friends; @JsonAnyGetter public Map<String, Integer> words; } }
class Zoo { public List<Animal> all; public Animal.Bird bird; public Optional<Animal> star; public Animal[] pair; }
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type") @JsonSubTypes(@JsonSubTypes.Type(value = Event.Click.class, name = "click"))
abstract class Event { public String getType() { return "click"; } static class Click extends Event { public int x; } }
class Events { public Event event; }
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_OBJECT) @JsonTypeName("user") class WrappedUser { public String name; public WrappedUser friend; }
class TypedAny { @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) public Object any; @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) public Date date; @JsonTypeInfo(use = JsonTypeInfo.Id.NONE) public Animal bare; }
class Base { public int id; static class Derived extends Base { public String more; } }
class HoldsBase { public Base base; }
class UnwrappedKinds { @JsonUnwrapped(prefix = "a") public NonDefaultParent first; @JsonUnwrapped public Map<String, Integer> map; @JsonUnwrapped(prefix = "n_") public Named named; @JsonUnwrapped public Base base;
  @Data @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class) @JsonInclude(Include.NON_NULL) static class Named { private String firstName; private LocalDate bornOn; }
}
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class) @JsonIgnoreProperties({ "last_name", "middleName" }) class SnakeIgnoring { public String firstName, lastName, middleName, _private, a_B, maxScale2; public Boolean isNullable, isDefaultTrue; public String getURLPath() { return ""; } }
@JsonNaming(PropertyNamingStrategies.LowerDotCaseStrategy.class) class Dotted { public String firstName, aBC, XYz, x1Y; }
class Shadowing extends Base { private String id; public String getOther() { return id; } @SerializedName("x") transient int y; }
class DateValue { public At at; public Key key; static class At { @JsonValue @JsonFormat(pattern = "dd.MM.yyyy") LocalDate day; } static class Key { UUID id; @JsonValue UUID id() { return id; } } }
class EnumCorners { public Flag flag; public Letter letter; public Blank blank; public Body body; public EnumSetter viaInterface; public Map<Letter, Letter> byLetter;
  enum Flag { YES(true), NO(false); @JsonValue final boolean on; Flag(boolean on) { this.on = on; } }
  enum Letter { A('a'), B('b'); private final char c; Letter(char c) { this.c = c; } @JsonValue char getC() { return c; } }
  enum Blank { NONE(""), SOME(" s"); final String s; Blank(String s) { this.s = s; } @JsonValue String s() { return s; } }
  enum Body { A { public String toString() { return "first"; } }, B; @JsonValue public String toString() { return name(); } }
  interface Coded { @JsonValue int getCode(); }
  @Getter @RequiredArgsConstructor enum EnumSetter implements Coded { ONE(10, "x"), TWO(20, "y"); private final int code; private final String label; }
}
class DayMap extends LinkedHashMap<String, java.sql.Date> {}
class MapValue { @JsonValue Map<String, Long> counts = Map.of(); }
@JsonSerialize(using = OwnObject.Writer.class) class OwnObject { public int cents;
  static class Writer extends JsonSerializer<OwnObject> { public void serialize(OwnObject value, com.fasterxml.jackson.core.JsonGenerator out, SerializerProvider unused) throws java.io.IOException { out.writeObject(Map.of("amount", value.cents / 100.0)); } }
}
class Empty { private static int nothing; public Marker marker; @JsonSerialize static class Marker {} }
