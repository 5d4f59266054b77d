package shop;

import lombok.Data;

@Data
public class LegacyOrder {
  private long ordNo;
  private String firstName;
  private String lastName;
  private int placed;
  private long amountCents;
  private int quantity;
  private String stat;
}
