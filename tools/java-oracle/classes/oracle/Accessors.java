package oracle;

import com.fasterxml.jackson.annotation.*;
import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import java.util.*;

class PublicFields { public String name; public int count; String hidden; protected long guarded; private boolean secret; public static int shared; public transient String passing; }
class CapitalRuns {
  private String URL, xCoord, eTag, iOSVersion; private boolean isOpen; private Boolean boxed, isWrapped;
  public String getURL() { return URL; }
  public String getXCoord() { return xCoord; }
  public String geteTag() { return eTag; }
  public String getIOSVersion() { return iOSVersion; }
  public boolean isOpen() { return isOpen; }
  public Boolean isBoxed() { return boxed; }
  public Boolean getIsWrapped() { return isWrapped; }
}
class Prefixed { private String mTitle; private int _size; public String getTitle() { return mTitle; } public void setTitle(String title) { mTitle = title; } public int getSize() { return _size; } }
class Computed {
  public String first;
  public String getGreeting() { return "Dear " + first; }
  public boolean isBlank() { return first == null; }
  public int getaway() { return 1; }
  public String isNoGetter() { return ""; }
  public String getWith(int argument) { return ""; }
  public static String getStatic() { return ""; }
  public void getNothing() {}
  String getHidden() { return ""; }
}
class FieldAndGetter { public String Name; public boolean isSet; public String getName() { return Name; } public boolean isSet() { return isSet; } }
class OtherGetterType { private long cents; private String note; public String getCents() { return cents + " ct"; } public Optional<String> getNote() { return Optional.ofNullable(note); } }
class TransientWithGetter { private transient String cache; public transient int open; public String getCache() { return cache; } }
class SetterOnly { public String user; private int pin; public void setPin(int pin) { this.pin = pin; } }
class FluentAccessors { private String id, left; @JsonProperty public String id() { return id; } @JsonProperty("l") String left() { return left; } public String other() { return ""; } }
class GetterAndSetterNames { private String n, m; @JsonGetter("label") public String getN() { return n; } @JsonSetter("label") public void setN(String n) { this.n = n; } @JsonGetter("out") public String getM() { return m; } @JsonSetter("in") public void setM(String m) { this.m = m; } }
class NamedOnSetter { private String zip; public String getZip() { return zip; } @JsonProperty("post_code") public void setZip(String zip) { this.zip = zip; } }
class RenamedGoLast { @JsonProperty("z") public String a; public String b; @JsonProperty("c") public String c; @JsonProperty private int d; }
class RenamedFlag { @JsonProperty("isDone") private boolean isDone; public boolean isDone() { return isDone; } }
class NamesLikeTags { public String launch_default_language; @JsonProperty("is_nullable") public Boolean flag; @JsonProperty("a.b") public String dotted; @JsonProperty("A") public int upper; @JsonProperty("a") public int lower; }
class Aliased { @JsonAlias({ "zip", "plz" }) public String postcode; }
class Created {
  private final String id; private final int size;
  @JsonCreator Created(@JsonProperty("size") int size, @JsonProperty("identifier") String id) { this.id = id; this.size = size; }
  public String getId() { return id; }
  public int getSize() { return size; }
}
@JsonAutoDetect(fieldVisibility = Visibility.ANY, getterVisibility = Visibility.NONE, isGetterVisibility = Visibility.NONE)
class FieldsOnly { private String mName; private boolean isOn; public String getName() { return mName; } public boolean isOn() { return isOn; } }
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.NON_PRIVATE)
class NonPrivate { String open; private String shut; }
@JsonPropertyOrder({ "c", "a" }) class Ordered { public int a, b; @JsonProperty("see") public int c; }
@JsonPropertyOrder(alphabetic = true) class Alphabetic { public int b, a, C; }
class Indexed { public int last; @JsonProperty(index = 2) public int second; @JsonProperty(index = 1) public int first; }
class Inferred { @JsonView(Object.class) private String viewed; @JsonFormat(pattern = "yyyy") private Date year; public int id; }
interface Labelled { @JsonProperty("caption") String getLabel(); default int getWidth() { return 3; } @JsonIgnore String getSecret(); }
class FromInterface implements Labelled { private String label, secret; public String getLabel() { return label; } public String getSecret() { return secret; } }
abstract class Entity<K> { private K id; @JsonProperty("rev") protected int version; public K getId() { return id; } public Object getOwner() { return null; } }
class Inheriting extends Entity<Long> { public String title; @Override public String getOwner() { return title; } }
class Page<T> { public List<T> items; public T first; }
class Paged { public Page<Aliased> page; public Page<?> any; }
record Point(int x, @JsonProperty("why") double y, boolean isSet, String URL) { public int getSum() { return x + 1; } public int twice() { return 2 * x; } }
record Nested(Point at, List<Point> path, @JsonIgnore String scratch) {}
