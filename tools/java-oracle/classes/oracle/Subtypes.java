package oracle;

import com.fasterxml.jackson.annotation.*;
import com.fasterxml.jackson.annotation.JsonSubTypes.Type;
import com.fasterxml.jackson.annotation.JsonTypeInfo.*;
import java.util.*;

@JsonTypeInfo(use = Id.NAME, property = "kind")
@JsonSubTypes({ @Type(value = Voucher.class, name = "voucher"), @JsonSubTypes.Type(value = Card.class, names = { "card", "credit" }), @Type(Cash.class) })
abstract class Payment { public int cents; }
class Voucher extends Payment { public String serial; }
class Card extends Payment { public long serial; }
@JsonTypeName("notes") class Cash extends Payment {}
class Cheque extends Payment { public String bank; }
class Sale { public Payment payment; public List<Payment> earlier; public Map<String, Payment> byTill; public Voucher gift; }

@JsonTypeInfo(use = Id.NAME) sealed interface Figure permits Circle, Box {}
record Circle(double radius) implements Figure {}
record Box(int width, List<Figure> inside) implements Figure {}
class Drawing { public Figure figure; }

@JsonTypeInfo(use = Id.NAME, include = As.EXISTING_PROPERTY, property = "type", visible = true)
@JsonSubTypes({ @Type(value = Signal.Start.class, name = "start"), @Type(value = Signal.Stop.class, name = "stop") })
interface Signal {
  String getType();
  class Start implements Signal { public long at; public String getType() { return "start"; } }
  class Stop implements Signal { public String why; public String getType() { return "stop"; } }
}
class Signals { public List<Signal> all; }

@JsonTypeInfo(use = Id.NAME, include = As.EXISTING_PROPERTY, property = "sort")
@JsonSubTypes({ @Type(value = Job.Print.class, name = "PRINT"), @Type(value = Job.Scan.class, name = "SCAN") })
abstract class Job {
  enum Sort { PRINT, SCAN }
  public final Sort sort;
  Job(Sort sort) { this.sort = sort; }
  static class Print extends Job { public int pages; Print() { super(Sort.PRINT); } }
  static class Scan extends Job { public int dpi; Scan() { super(Sort.SCAN); } }
}
class Jobs { public Job job; }

@JsonTypeInfo(use = Id.CLASS) class Vehicle { public int wheels; static class Van extends Vehicle { public int load; } }
class Garage { public Vehicle vehicle; }
@JsonTypeInfo(use = Id.MINIMAL_CLASS) abstract class Tool { static class Saw extends Tool { public int teeth; } }
class Shed { public Tool tool; }

@JsonTypeInfo(use = Id.NAME, include = As.WRAPPER_OBJECT) @JsonSubTypes({ @Type(value = Pet.Dog.class, name = "dog"), @Type(value = Pet.Cat.class, name = "cat") })
interface Pet { class Dog implements Pet { public int barks; } class Cat implements Pet { public int lives; } }
class Home { public Pet pet; }
@JsonTypeInfo(use = Id.NAME, include = As.WRAPPER_ARRAY) interface Move { record Step(int length) implements Move {} }
class Dance { public Move move; }
@JsonTypeInfo(use = Id.DEDUCTION) @JsonSubTypes({ @Type(Contact.Mail.class), @Type(Contact.Phone.class) })
interface Contact { record Mail(String address) implements Contact {} record Phone(long number) implements Contact {} }
class Person { public Contact contact; }

sealed interface Outcome { record Won(int points) implements Outcome {} record Lost(String reason) implements Outcome {} }
class Match { public Outcome outcome; }
abstract class Part { public int weight; static class Bolt extends Part { public int thread; } static class Nut extends Part { public boolean locking; } }
class Machine { public Part part; public List<Part> spares; }
class TypedOnProperty { @JsonTypeInfo(use = Id.NAME, property = "is") @JsonSubTypes({ @Type(value = Part.Bolt.class, name = "bolt"), @Type(value = Part.Nut.class, name = "nut") }) public Part part; }
class TypedOutside { @JsonTypeInfo(use = Id.NAME, include = As.EXTERNAL_PROPERTY, property = "partType") @JsonSubTypes({ @Type(value = Part.Bolt.class, name = "bolt"), @Type(value = Part.Nut.class, name = "nut") }) public Part part; }
