-- Ledger -> Entry in DuckDB, CSV to CSV. It drops the marks without checking where they stand.
COPY (
  SELECT
    id,
    replace(replace(replace(replace(net, '$', ''), ',', ''), '(', '-'), ')', '')::DECIMAL(15, 2) AS net,
    CASE WHEN ends_with(fee, '-') THEN -1 ELSE 1 END
      * replace(replace(rtrim(fee, '-'), '.', ''), ',', '')::INTEGER AS fee_scale_2,
    rtrim(rate, '%')::DECIMAL(5, 2) * 0.01 AS rate,
    CASE paid WHEN 'ja' THEN 'Y' WHEN 'nein' THEN 'N' END AS paid_asBoolean_Y_N
  FROM read_csv('INPUT', header = true, auto_detect = false, columns = {
    id: 'INTEGER', net: 'VARCHAR', fee: 'VARCHAR', rate: 'VARCHAR', paid: 'VARCHAR'})
) TO 'OUTPUT' (HEADER);
