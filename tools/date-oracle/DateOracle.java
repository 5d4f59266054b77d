// Writes the JDK's answers for date patterns, ISO forms and date arithmetic, so that the tests need no JDK:
//   java tools/date-oracle/DateOracle.java > libs/rules-dates/test/fixtures/jdk.ndjson
// An argument raises the count of values for each line, for a wider check than the stored one.
import java.time.*;
import java.time.format.DateTimeFormatter;
import java.time.zone.ZoneOffsetTransition;
import java.util.*;
import java.util.function.Function;
import java.util.stream.*;

public class DateOracle {
  static final Random RANDOM = new Random(20240315);
  static final String[] ZONES = {"America/New_York", "Europe/Berlin", "Australia/Lord_Howe", "America/Sao_Paulo", "Pacific/Apia"};
  static final String[] PATTERNS = {
    "MMM d, yyyy, h:mm:ss a", "M/d/yyyy hh:mm a", "EEEE, MMMM d, uuuu 'at' K:mm a", "yyyy-MM-dd kk:mm:ss.S",
    "EEE, dd MMM yyyy HH:mm:ss Z", "yyyy-MM-dd'T'HH:mm:ss.SSSXXX", "yyyy-MM-dd'T'HH:mm:ssXX", "yyyy-MM-dd HH:mm:ss.SSSSSSx",
    "yyyyMMddHHmmssSSSX", "yyyy-MM-dd HH:mm:ss.SSSSSSS xxx", "d.M.yyyy H:m:s.SS", "yyyy\u5e74M\u6708d\u65e5 HH\u65f6mm\u5206",
    "yyyy_DDD'T'HH 'o''clock'", "yyyy-MM-dd HH:mm:ss.SSSSSSSSS VV", "yyyy-MM-dd'T'HH:mm:ss[.SSS]XXX'['VV']'",
  };

  public static void main(String[] args) {
    int count = args.length > 0 ? Integer.parseInt(args[0]) : 8;
    for (int at = 0; at < PATTERNS.length; at++) {
      ZoneId zone = ZoneId.of(ZONES[at % ZONES.length]);
      DateTimeFormatter format = DateTimeFormatter.ofPattern(PATTERNS[at], Locale.US).withZone(zone);
      line("pattern", PATTERNS[at], zone, count, time -> {
        String text = format.format(time);
        var parsed = format.parse(text);
        return List.of(time.toInstant(), text, Instant.from(parsed));
      });
    }
    for (String name : ZONES) {
      ZoneId zone = ZoneId.of(name);
      line("forms", "", zone, count * 2, time -> List.of(
        time.toInstant(),
        DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time),
        DateTimeFormatter.ISO_ZONED_DATE_TIME.format(time),
        DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time),
        time.toLocalDate()));
      line("wallClock", "", zone, count * 2, time -> {
        LocalDateTime wall = time.toLocalDateTime().plusMinutes(RANDOM.nextInt(3) * 30 - 30);
        return List.of(wall, wall.atZone(zone).toInstant());
      });
      line("arithmetic", "", zone, count * 2, time -> {
        int days = RANDOM.nextInt(3) - 1, months = RANDOM.nextInt(40) - 20;
        ZonedDateTime start = time.minusDays(RANDOM.nextBoolean() ? days : 0);
        return List.of(start.toInstant(), days, start.plusDays(days).toInstant(), months, start.plusMonths(months).toInstant());
      });
    }
  }

  static void line(String kind, String pattern, ZoneId zone, int count, Function<ZonedDateTime, List<?>> answer) {
    String cases = Stream.generate(() -> answer.apply(timeIn(zone)))
      .limit(count)
      .map(values -> values.stream().map(DateOracle::quoted).collect(Collectors.joining(",", "[", "]")))
      .collect(Collectors.joining(","));
    System.out.printf("{\"kind\":\"%s\",\"pattern\":%s,\"timeZone\":\"%s\",\"cases\":[%s]}%n", kind, quoted(pattern), zone, cases);
  }

  /** From 1980 to 2022, on which all releases of the zone data agree; every other one is near a transition. */
  static ZonedDateTime timeIn(ZoneId zone) {
    Instant instant = Instant.ofEpochSecond(315_532_800L + RANDOM.nextInt(1_325_376_000));
    ZoneOffsetTransition transition = zone.getRules().previousTransition(instant);
    if (RANDOM.nextBoolean() && transition.getInstant().getEpochSecond() > 315_532_800L) {
      instant = transition.getInstant().plusSeconds(RANDOM.nextInt(9) * 1200 - 4800 - RANDOM.nextInt(2));
    }
    int unit = (int) Math.pow(10, RANDOM.nextInt(10));
    return instant.plusNanos(RANDOM.nextInt(1_000_000_000) / unit * unit).atZone(zone);
  }

  static String quoted(Object value) {
    return value.toString().chars()
      .mapToObj(unit -> unit < 127 ? Character.toString(unit) : String.format("\\u%04x", unit))
      .collect(Collectors.joining("", "\"", "\""));
  }
}
