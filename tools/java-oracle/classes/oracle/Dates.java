package oracle;

import static oracle.Constants.STAMP;

import com.fasterxml.jackson.annotation.*;
import com.fasterxml.jackson.annotation.JsonFormat.Shape;
import com.fasterxml.jackson.databind.annotation.*;
import com.fasterxml.jackson.datatype.jsr310.deser.*;
import com.fasterxml.jackson.datatype.jsr310.ser.*;
import java.time.*;
import java.util.*;

class OldDates { public Date date; public java.sql.Timestamp stamp; public List<Date> dates; }
class SqlDates { public java.sql.Date day; public java.sql.Time time; }
class Calendars { public Calendar calendar; }
class Instants { public Instant at; public Map<String, Instant> byName; }
class Offsets { public OffsetDateTime offset; public ZonedDateTime zoned; }
class Days { public LocalDate day; public List<LocalDate> days; public Map<LocalDate, Integer> byDay; }
class LocalStamps { public LocalDateTime at; }
class Clocks { public LocalTime time; }
class PartsOfYears { public Year year; public YearMonth month; public MonthDay birthday; public Month name; }
class Spans { public Duration duration; public Period period; public OffsetTime time; public ZoneId zone; }
class DayPatterns { @JsonFormat(pattern = "dd/MM/yyyy") public LocalDate a; @JsonFormat(pattern = "yyyyMMdd") public Date b; @JsonFormat(pattern = "d MMMM uuuu") public LocalDate c; @JsonFormat(pattern = "MM/yy") public YearMonth d; @JsonFormat(pattern = "dd-MMM-yy") public java.sql.Date e; }
class ConstantPatterns { @JsonFormat(pattern = STAMP) public LocalDateTime a; @JsonFormat(pattern = Constants.DAY + "'T'HH:mm") public LocalDateTime b; }
class ZonedPatterns { @JsonFormat(pattern = STAMP, timezone = Constants.ZONE) public Date a; @JsonFormat(pattern = STAMP, timezone = "Asia/Shanghai") public LocalDateTime b; @JsonFormat(pattern = STAMP, timezone = "America/New_York") public Instant c; @JsonFormat(pattern = STAMP) public OffsetDateTime d; }
class LiteralZ { @JsonFormat(pattern = "yyyy-MM-dd'T'HH:mm:ss'Z'", timezone = "UTC") public Date a; @JsonFormat(pattern = "yyyy-MM-dd'T'HH:mm:ss.SSS'Z'") public LocalDateTime b; @JsonFormat(pattern = "yyyy-MM-dd'T'HH:mm:ss'Z'", timezone = "GMT+8") public Date c; }
class OffsetPatterns { @JsonFormat(pattern = "yyyy-MM-dd'T'HH:mm:ssXXX") public OffsetDateTime a; @JsonFormat(pattern = "yyyy-MM-dd'T'HH:mm:ss.SSSZ") public Date b; @JsonFormat(pattern = "yyyy-MM-dd HH:mm:ss Z") public ZonedDateTime c; @JsonFormat(pattern = "yyyy-MM-dd'T'HH:mm:ssX") public OffsetDateTime d; @JsonFormat(pattern = "yyyy-MM-dd'T'HH:mm:ss.SSSXXX", timezone = "Europe/Paris") public Date e; @JsonFormat(pattern = "yyyy-MM-dd'T'HH:mmxxx") public OffsetDateTime f; }
class TwelveHours { @JsonFormat(pattern = "MMM d, yyyy h:mm:ss a") public Date a; @JsonFormat(pattern = "hh:mm a") public LocalTime b; @JsonFormat(pattern = "EEE, dd MMM yyyy HH:mm:ss z", timezone = "GMT", locale = "en_US") public Date c; @JsonFormat(pattern = "EEEE d.M.yyyy") public LocalDate d; }
class Fractions { @JsonFormat(pattern = "yyyy-MM-dd HH:mm:ss.SSSSSS") public LocalDateTime a; @JsonFormat(pattern = "HH:mm:ss.S") public LocalTime b; @JsonFormat(pattern = "yyyyMMddHHmmssSSS") public Date c; @JsonFormat(pattern = "H:mm") public LocalTime d; }
class MillisecondCounts { @JsonFormat(pattern = "yyyy-MM-dd HH:mm:ss.S") public Date a; @JsonFormat(pattern = "yyyy-MM-dd HH:mm:ss.SSSSSS") public Date b; }
class WordsInPatterns { @JsonFormat(pattern = "yyyy年MM月dd日") public LocalDate a; @JsonFormat(pattern = "yyyy-MM-dd 'at' HH'h'mm") public LocalDateTime b; @JsonFormat(pattern = "yyyy_MM_dd") public Date c; }
class DoubtfulPatterns { @JsonFormat(pattern = "yyyy-MM-dd hh:mm:ss") public Date a; @JsonFormat(pattern = "YYYY-MM-dd") public LocalDate b; @JsonFormat(pattern = "d MMMM yyyy", locale = "de") public LocalDate c; @JsonFormat(pattern = "yyyy-MM-dd[ HH:mm]") public LocalDateTime d; @JsonFormat(pattern = "yyyy-MM-dd HH:mm z") public ZonedDateTime e; @JsonFormat(pattern = "yyyy-mm-dd") public Date f; }
class TextShapes { @JsonFormat(shape = Shape.STRING) public Date a; @JsonFormat(shape = Shape.STRING) public Instant b; @JsonFormat(shape = Shape.STRING) public LocalDate c; @JsonFormat(shape = Shape.STRING) public LocalDateTime d; @JsonFormat(shape = Shape.STRING) public Duration e; @JsonFormat(shape = Shape.STRING) public Year f; @JsonFormat(shape = Shape.STRING) public java.sql.Date g; }
class NumberShapes { @JsonFormat(shape = Shape.NUMBER) public Date a; @JsonFormat(shape = Shape.NUMBER) public Instant b; @JsonFormat(shape = Shape.NUMBER_INT) public LocalDate c; @JsonFormat(shape = Shape.NUMBER_INT) public Instant d; @JsonFormat(shape = Shape.NUMBER, pattern = "yyyy") public Date e; @JsonFormat(shape = Shape.NUMBER) public LocalDate f; @JsonFormat(shape = Shape.NUMBER_FLOAT) public OffsetDateTime g; @JsonFormat(shape = Shape.NUMBER) public Year h; @JsonFormat(shape = Shape.NUMBER) public Duration i; }
class ArrayShapes { @JsonFormat(shape = Shape.ARRAY) public LocalDate a; @JsonFormat(shape = Shape.ARRAY) public LocalDateTime b; @JsonFormat(shape = Shape.NUMBER_INT) public LocalTime c; }
class ZoneAlone { @JsonFormat(timezone = "GMT+8") public Date a; @JsonFormat(timezone = "Asia/Tokyo") public OffsetDateTime b; @JsonFormat(timezone = "Asia/Tokyo") public Instant c; }
class DateFeatures { @JsonFormat(without = JsonFormat.Feature.WRITE_DATE_TIMESTAMPS_AS_NANOSECONDS) public Instant a; @JsonFormat(with = JsonFormat.Feature.WRITE_DATES_WITH_ZONE_ID) public ZonedDateTime b; @JsonFormat(without = JsonFormat.Feature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE) public OffsetDateTime c; }
class StandardSerializers { @JsonSerialize(using = LocalDateSerializer.class) @JsonDeserialize(using = LocalDateDeserializer.class) public LocalDate a; @JsonSerialize(using = LocalDateTimeSerializer.class) @JsonFormat(pattern = STAMP) public LocalDateTime b; }
class PatternInList { @JsonFormat(pattern = "dd.MM.yyyy") public List<LocalDate> days; @JsonFormat(pattern = "dd.MM.yyyy") public Optional<LocalDate> day; @JsonFormat(pattern = "dd.MM.yyyy") public String text; }
