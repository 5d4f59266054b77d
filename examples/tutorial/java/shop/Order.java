package shop;

import java.math.BigDecimal;
import lombok.Data;

@Data
public class Order {
  private long id;
  private String customer;
  private String placed;
  private BigDecimal amount;
  private int quantity;
  private String status;
}
