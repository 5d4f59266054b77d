package oracle;

import com.fasterxml.jackson.annotation.*;
import com.google.gson.annotations.SerializedName;
import lombok.*;
import lombok.experimental.FieldDefaults;
import lombok.experimental.PackagePrivate;

@Data class Spot { private double lat; private Double lon; }
class Site { public String city; @JsonUnwrapped(prefix = "geo_") public Spot spot; }
// Its name sorts before Site: once Jackson has written a Site alone, it drops the outer affixes and repeats keys.
class BothSites { @JsonUnwrapped(prefix = "home_") public Site home; @JsonUnwrapped(suffix = "AtWork") public Site work; public String geo_lat; }
class Delegating { public int id; @lombok.experimental.Delegate private final Spot spot = new Spot(); }
@FieldDefaults(level = AccessLevel.PUBLIC) class MostlyPublic { String shown; @PackagePrivate int hidden; }
class CachedGetter { public int id; private int cache; @java.beans.Transient public int getCache() { return cache; } }
class EmptyKey { @SerializedName("") public String nameless; public int id; }
enum Rank { LOW(10), HIGH(20); @JsonValue final int code; Rank(int code) { this.code = code; } }
class CodeAsText { @JsonFormat(shape = JsonFormat.Shape.STRING) public Rank quoted; public Rank bare; }
