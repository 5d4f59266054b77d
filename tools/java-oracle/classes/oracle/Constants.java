package oracle;

public interface Constants {
  String PREFIX = "x-", KILO = "kg", DAY = "yyyy-MM-dd", STAMP = DAY + " " + ("HH:mm" + ":ss"), ZONE = "GMT+8";

  interface Keys { String ID = PREFIX + "id"; }
}
