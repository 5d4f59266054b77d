/** How a Parquet file starts and ends. */
export const MAGIC = 'PAR1';
export const ENCRYPTED_MAGIC = 'PARE';
