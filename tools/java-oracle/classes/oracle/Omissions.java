package oracle;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.*;

import com.fasterxml.jackson.annotation.*;
import java.util.*;

@JsonInclude(NON_NULL) class NonNull { public String name; public int count; public List<String> tags; @JsonInclude public Long always; public Optional<String> maybe; }
class NonNullField { @JsonInclude(JsonInclude.Include.NON_NULL) public String note; public String name; }
class NonNullChild extends NonNull { public Boolean more; }
@JsonInclude(NON_ABSENT) class NonAbsent { public Optional<String> maybe; public String name; }
@JsonInclude(NON_EMPTY) class NonEmpty { public String name; public int count; public List<Integer> sizes; public Map<String, Long> totals; public int[] marks; public Date at; }
@JsonInclude(NON_DEFAULT) class NonDefault { public String name; public int count; public boolean on; public double share; public Long big; }
@JsonInclude(NON_DEFAULT) class NonDefaultStart { public int retries = 5; public boolean on = true; public String mode = "plain"; public long limit = Math.max(1, 7); public List<String> tags = new ArrayList<>(); }
@JsonInclude(NON_DEFAULT) class NonDefaultBuilt { public int size; NonDefaultBuilt() { size = 7; } }
class NonDefaultField { @JsonInclude(NON_DEFAULT) public int retries = 5; @JsonInclude(NON_DEFAULT) public Integer boxed; @JsonInclude(NON_DEFAULT) public String text; }
@JsonInclude(NON_DEFAULT) record NonDefaultRecord(int count, String name) {}
class NonNullContent { @JsonInclude(content = NON_NULL) public Map<String, String> labels; }
class CustomInclusion { @JsonInclude(value = CUSTOM, valueFilter = Seven.class) public int count; static class Seven { public boolean equals(Object other) { return Integer.valueOf(7).equals(other); } } }
class Accesses { @JsonProperty(access = JsonProperty.Access.READ_ONLY) private long id; @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) public String password; @JsonProperty(value = "pin_code", access = JsonProperty.Access.WRITE_ONLY) public int pin; }
class IgnoredGetter { public int id; private String password; @JsonIgnore public String getPassword() { return password; } @JsonProperty public void setPassword(String password) { this.password = password; } }
class IgnoredSetter { private String hash; @JsonProperty public String getHash() { return hash; } @JsonIgnore public void setHash(String hash) { this.hash = hash; } }
class IgnoredField { public int id; @JsonIgnore private String a; @JsonIgnore(false) public String b; @JsonIgnore @JsonProperty("see") public String c; @JsonIgnore @JsonFormat(pattern = "yyyy") private Date d; public String getA() { return a; } public Date getD() { return d; } }
@JsonIgnoreProperties(value = { "createdBy" }, allowGetters = true) class Audited { private String createdBy; public String getCreatedBy() { return createdBy; } }
class AuditedNote extends Audited { public String text; }
@JsonIgnoreProperties(value = "token", allowSetters = true, ignoreUnknown = true) class Tokened { public String token, name; }
@JsonIgnoreProperties("a") class IgnoringParent { public int a, b, c; }
@JsonIgnoreProperties("b") class IgnoringChild extends IgnoringParent {}
@JsonIncludeProperties({ "a", "c" }) class Including { public int a, b, c; }
class IgnoringInside { @JsonIgnoreProperties({ "b" }) public IgnoringParent one; @JsonIgnoreProperties(value = "count", allowSetters = true) public List<PublicFields> many; @JsonIncludeProperties("count") public PublicFields few; }
@JsonIgnoreType class Internals { public int x; }
class WithInternals { public Internals internals; public int id; }
class Parent { public String name; @JsonManagedReference public List<Child> children; }
class Child { public int age; @JsonBackReference public Parent parent; }
class Address { public String street; public int number; }
class Unwrapping { public String name; @JsonUnwrapped public Address address; public int last; }
class UnwrappingTwice { @JsonUnwrapped(prefix = "home_") public Address home; @JsonUnwrapped(prefix = "w.", suffix = "!") public Unwrapping work; @JsonUnwrapped(enabled = false) public Address kept; }
class AnyValues { public String id; private Map<String, Object> rest = new LinkedHashMap<>(); @JsonAnyGetter public Map<String, Object> getRest() { return rest; } @JsonAnySetter public void put(String key, Object value) { rest.put(key, value); } }
class AnyCounts { @JsonAnyGetter @JsonAnySetter public Map<String, Integer> counts; public int total; }
class AnyInside { @JsonUnwrapped public AnyCounts inner; public String name; }
@JsonRootName("root") class Described { @JsonPropertyDescription("Says nothing about the data") @JsonProperty(required = true, defaultValue = "x") public String name; }
