import com.fasterxml.jackson.databind.*;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import com.fasterxml.jackson.module.paramnames.ParameterNamesModule;
import com.google.gson.Gson;
import java.lang.reflect.Modifier;
import java.nio.file.*;
import java.util.*;

/** Arguments: the output folder, then class names. Writes one file a serializer, of "type, tab, JSON" lines. */
public class Recorder {
  interface Serializer { String write(Object value) throws Exception; }

  public static void main(String[] args) throws Exception {
    List<Class<?>> classes = new ArrayList<>();
    for (int i = 1; i < args.length; i++) classes.add(Class.forName(args[i]));

    ObjectMapper jackson = new ObjectMapper().registerModules(new JavaTimeModule(), new Jdk8Module());
    // What Spring Boot's auto-configuration sets.
    ObjectMapper spring = jackson.copy().registerModule(new ParameterNamesModule())
        .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS, SerializationFeature.WRITE_DURATIONS_AS_TIMESTAMPS)
        .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
    record(Path.of(args[0], "jackson.tsv"), classes, jackson::writeValueAsString);
    record(Path.of(args[0], "spring.tsv"), classes, spring::writeValueAsString);
    record(Path.of(args[0], "gson.tsv"), classes, new Gson()::toJson);
  }

  static void record(Path file, List<Class<?>> classes, Serializer serializer) throws Exception {
    Set<String> lines = new LinkedHashSet<>();
    for (Class<?> type : classes) {
      if (type.getEnclosingClass() != null || type.isEnum() || Modifier.isAbstract(type.getModifiers())) continue;
      if (type.getTypeParameters().length > 0) continue;
      for (int round = 0; round < Samples.ROUNDS; round++) {
        Object sample = new Samples(classes, round).of(type);
        try {
          lines.add(type.getSimpleName() + "\t" + serializer.write(sample));
        } catch (Exception refusal) {
          System.err.println(file.getFileName() + ": " + type.getSimpleName() + " cannot be written: " + refusal.toString().lines().findFirst().get());
          break;
        }
      }
    }
    Files.write(file, lines);
  }
}
