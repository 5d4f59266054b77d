package oracle;

import com.fasterxml.jackson.annotation.*;
import com.fasterxml.jackson.databind.*;
import com.fasterxml.jackson.databind.annotation.*;
import java.util.*;
import lombok.*;
import lombok.experimental.*;
import lombok.extern.jackson.Jacksonized;

@Data class DataBean { private boolean isActive, enabled, island; private Boolean isAdmin; private Long pId; private String URL, aName, x, _under; }
@Value class ValueBean { String name; boolean isFinal; int nItems; }
@Data class RenamedLombokFlag { @JsonProperty("isActive") private boolean isActive; @JsonProperty("pId") private Long pId; }
@Getter class RenamedWithoutSetter { @JsonProperty("isActive") private boolean isActive; @JsonProperty("pId") private Long pId; }
@Data class IgnoredLombokFlag { @JsonIgnore private boolean isDeleted; @JsonIgnore private String salt; private int id; }
class SomeGetters { @Getter private String shown; @Setter private String taken; private String neither; @Getter(AccessLevel.PACKAGE) private int inside; }
@Data class NoGetter { @Getter(AccessLevel.NONE) private String hidden; private transient String passing; private static int shared; private String kept; }
@Data class OwnGetter { private boolean isReady; private String eMail; public boolean getIsReady() { return isReady; } public String geteMail() { return eMail; } }
@Data @Accessors(fluent = true) class Fluent { private String gone; @JsonProperty private String named; }
@Data @Accessors(chain = true, prefix = { "m", "_" }) class LombokPrefix { private String mName; private int _size; private boolean mIsOn; }
@Getter @FieldDefaults(level = AccessLevel.PUBLIC) class OpenByDefault { String pName; }
@Value @Builder @Jacksonized class Built { @JsonProperty("full_name") String name; @Singular List<String> tags; }
@Data @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class) class SnakeLombok { private boolean isVIPUser; private String pId, userID, line2Text; }
@Data @EqualsAndHashCode(callSuper = true) class LombokChild extends DataBean { private String iPhone; }
@Data class FormatOnOtherName { @JsonFormat(pattern = "yyyy-MM-dd") private Date cTime; }
@JsonNaming(PropertyNamingStrategies.KebabCaseStrategy.class) class Kebab { public String userID, theURLText, line2Text; @JsonProperty("keepMe") public int kept; }
@JsonNaming(PropertyNamingStrategies.UpperCamelCaseStrategy.class) record Pascal(String firstName, int x) {}
