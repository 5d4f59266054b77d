-- Sale -> Receipt in DuckDB, CSV to CSV. It is told the places of the decimals, which the others find out.
COPY (
  SELECT
    saleNo AS id,
    first || ' ' || last AS customer,
    town AS city,
    qty AS quantity,
    CASE WHEN qty > 100 THEN 'BULK' ELSE 'UNIT' END AS size,
    round(net * rate, 2) AS tax,
    round(net * (1::DECIMAL(1, 0) + rate), 2) AS total,
    memo AS note
  FROM read_csv('INPUT', header = true, auto_detect = false, columns = {
    saleNo: 'INTEGER', first: 'VARCHAR', last: 'VARCHAR', town: 'VARCHAR', qty: 'INTEGER',
    net: 'DECIMAL(9, 2)', rate: 'DECIMAL(6, 5)', memo: 'VARCHAR'})
) TO 'OUTPUT' (HEADER);
