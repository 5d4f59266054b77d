-- LegacyOrder -> Order in DuckDB, NDJSON to NDJSON. Replace INPUT and OUTPUT with paths.
COPY (
  SELECT
    orderId,
    customer,
    make_date(placed // 10000, placed // 100 % 100, placed % 100) AS placed_date_yyyy_MM_dd,
    CASE WHEN coalesce(shipped, 0) = 0 THEN 'JAN'
      ELSE ['JAN','FEB','MAR','APR','MAY','JUN','JUL','AUG','SEP','OCT','NOV','DEC']
        [month(make_date(shipped // 10000, shipped // 100 % 100, shipped % 100))]
    END AS shipped_date_MonthNameALLCAPS_notNullable_default_JAN,
    year(due) * 10000 + month(due) * 100 + day(due) AS due_date_yyyy_MM_dd,
    ['NEW','PAID','IN_TRANSIT','DELIVERED','CANCELLED'][status + 1] AS status_enum_OrderStatus,
    quantity,
    weight,
    express::BOOLEAN AS express,
    coalesce(country, 'US') AS country_notNullable_default_US,
    note AS note_nullable,
    warehouse::VARCHAR AS warehouse
  FROM read_json('INPUT', format = 'newline_delimited', dateformat = '%d/%m/%Y', columns = {
    orderId: 'INTEGER', customer: 'VARCHAR', placed_date_yyyy_MM_dd: 'INTEGER',
    shipped_date_yyyy_MM_dd_nullable: 'INTEGER', due_date_dd_slash_MM_slash_yyyy: 'DATE',
    status_enum_OrderStatus: 'INTEGER', quantity: 'INTEGER', weight: 'DOUBLE', express: 'VARCHAR',
    country_nullable: 'VARCHAR', note_nullable: 'VARCHAR', warehouse: 'INTEGER'})
    AS legacy(orderId, customer, placed, shipped, due, status, quantity, weight, express, country, note, warehouse)
) TO 'OUTPUT' (FORMAT json);
