package oracle;

import com.fasterxml.jackson.annotation.*;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.*;
import com.fasterxml.jackson.databind.annotation.*;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import com.google.gson.annotations.*;
import java.math.*;
import java.util.*;
import java.util.concurrent.atomic.*;
import lombok.*;

class Primitives { public byte b; public short s; public int i; public long l; public float f; public double d; public boolean z; public char c; }
class Boxes { public Byte b; public Short s; public Long l; public Float f; public Double d; public Character c; }
class BigNumbers { public BigDecimal amount; public BigInteger count; public Number any; }
class Atomics { public AtomicInteger i; public AtomicLong l; public AtomicBoolean z; }
class Arrays { public byte[] bytes; public char[] chars; public int[][] grid; public String[] words; public Byte[] boxed; }
class Containers { public Set<Long> ids; public Map<Integer, List<String>> byNumber; public Map<Colour, Double> byColour; public List<Map<String, Address>> deep; }
class Texts { public UUID id; public java.net.URI link; public Locale locale; public Currency currency; }
class Optionals { public Optional<String> text; public Optional<Address> address; public OptionalInt count; }
class FreeForm { public Object any; public Map<String, Object> map; public List<?> list; @SuppressWarnings("rawtypes") public Map raw; }
class Trees { public JsonNode node; public ObjectNode object; }
class Linked { public int value; public Linked next; }
class Quoted {
  @JsonFormat(shape = JsonFormat.Shape.STRING) public long id;
  @JsonFormat(shape = JsonFormat.Shape.STRING) public BigDecimal amount;
  @JsonFormat(shape = JsonFormat.Shape.STRING) public Double share;
  @JsonFormat(shape = JsonFormat.Shape.STRING) public List<Integer> sizes;
  @JsonSerialize(using = ToStringSerializer.class) public Long key;
  @JsonSerialize(contentUsing = ToStringSerializer.class) public List<Long> keys;
  @JsonSerialize(using = ToStringSerializer.class) public java.time.LocalDate day;
}
class ShapedFlags { @JsonFormat(shape = JsonFormat.Shape.NUMBER) public boolean bit; @JsonFormat(shape = JsonFormat.Shape.STRING) public Boolean word; }
class Raw { @JsonRawValue public final String json = "{\"a\":[1,2.50]}"; }
interface Custom { class Pair extends JsonSerializer<Object> { public void serialize(Object value, JsonGenerator out, SerializerProvider unused) throws java.io.IOException { out.writeArray(new int[] { 1, 2 }, 0, 2); } } }
class OwnSerializer { @JsonSerialize(using = Custom.Pair.class) public String text; public Coded coded; @JsonSerialize(using = Custom.Pair.class) static class Coded { public int x; } }
class Bundled { @Stamp public Date at; @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME) @JacksonAnnotationsInside @JsonFormat(pattern = "dd.MM.yyyy") @JsonProperty("on") @interface Stamp {} }
class Wrapping { public Sku sku; public List<Cents> prices; public Tags tags; public Map<Sku, Integer> stock;
  static class Sku { private String value; @JsonValue public String getValue() { return value; } @Override public String toString() { return value; } }
  record Cents(long value) { @JsonValue long json() { return value; } }
  static class Tags { @JsonValue List<String> all; }
}
class AsArray { public Corner corner; @JsonFormat(shape = JsonFormat.Shape.ARRAY) static class Corner { public int x, y; } }
class Identified { public List<Node> nodes; @JsonIdentityInfo(generator = ObjectIdGenerators.IntSequenceGenerator.class) static class Node { public String name; } }
@JsonIdentityInfo(generator = ObjectIdGenerators.PropertyGenerator.class, property = "id") class SelfIdentified { public long id; public SelfIdentified boss; }
enum Colour { RED, DARK_GREEN, dark_green }
class Enums { public Colour colour; public Renamed renamed; public java.time.DayOfWeek day; @JsonFormat(shape = JsonFormat.Shape.NUMBER) public Colour position;
  enum Renamed { @JsonProperty("on") @SerializedName("1") ON, @JsonProperty("off") OFF, @SerializedName(value = "dunno", alternate = "?") @JsonEnumDefaultValue UNKNOWN }
}
class CodedEnums { public Stage stage; public Grade grade; public List<Unit> units; public Wide wide;
  enum Stage { NEW(1), PAID(2), VOID(-1); @JsonValue final int code; Stage(int code) { this.code = code; } }
  @Getter @AllArgsConstructor enum Grade { A("Top", "A"), A_MINUS("Good", "A-"); private final String label; @JsonValue private final String mark; }
  enum Unit { KILO(Constants.KILO), GRAM("g"); private final String symbol; Unit(String symbol) { this.symbol = symbol; } @JsonValue @Override public String toString() { return symbol; } }
  enum Wide { BIG(0x1_0000_0000L), SMALL(1L << 2); final long bits; Wide(long bits) { this.bits = bits; } @JsonValue long bits() { return bits; } }
}
class ComputedEnums { public Lower lower; public Numbered numbered; public Described described; public Odd odd; public ByOrdinal ordinal;
  enum Lower { IN_USE, FREE; @JsonValue String json() { return name().toLowerCase(Locale.ROOT); } }
  @JsonFormat(shape = JsonFormat.Shape.NUMBER) enum Numbered { ZERO, ONE }
  @JsonFormat(shape = JsonFormat.Shape.OBJECT) enum Described { ONE; public String getText() { return "one"; } }
  enum Odd { A, B; @JsonValue String json() { return name() + ordinal(); } }
  enum ByOrdinal { A, B; @JsonValue int json() { return ordinal(); } }
}
class GsonNames { @SerializedName(value = "full_name", alternate = { "fullName" }) public String name; @Expose(serialize = false) @Since(2) public int shown; @JsonIgnore public String notJacksons; @JsonProperty("j") @SerializedName("g") public int both; }
class GsonAdapted { @JsonAdapter(Length.class) public String text;
  static class Length implements com.google.gson.JsonSerializer<String> { public com.google.gson.JsonElement serialize(String text, java.lang.reflect.Type type, com.google.gson.JsonSerializationContext context) { return new com.google.gson.JsonPrimitive(text.length()); } }
}
class ConstantKeys implements Constants.Keys { @JsonProperty(ID) public int id; @JsonProperty(Constants.PREFIX + "name") @SerializedName(Constants.Keys.ID + 2) public String name; }
class Subclasses { public Names names; public Totals totals;
  static class Names extends ArrayList<String> {}
  static class Totals extends LinkedHashMap<String, Long> {}
}
