/** The signs of a currency; the first is written. A currency that is not here goes by its code. */
const SIGNS: Readonly<Record<string, string>> = {
  ARS: '$',
  AUD: '$ A$ AU$',
  BRL: 'R$',
  CAD: '$ C$ CA$',
  CLP: '$',
  CNY: '¥ ￥ CN¥ 元',
  COP: '$',
  CZK: 'Kč',
  DKK: 'kr. kr',
  EUR: '€',
  GBP: '£',
  HKD: '$ HK$',
  HUF: 'Ft',
  IDR: 'Rp',
  ILS: '₪',
  INR: '₹ Rs Rs.',
  ISK: 'kr kr.',
  JPY: '¥ ￥ JP¥ 円',
  KRW: '₩',
  KZT: '₸',
  MXN: '$ MX$',
  MYR: 'RM',
  NGN: '₦',
  NOK: 'kr',
  NZD: '$ NZ$',
  PHP: '₱',
  PLN: 'zł',
  RUB: '₽',
  SEK: 'kr',
  SGD: '$ S$',
  THB: '฿',
  TRY: '₺',
  TWD: '$ NT$',
  UAH: '₴',
  USD: '$ US$',
  VND: '₫',
  ZAR: 'R',
};

/** What is read as this currency, with what is written first. */
export function signsOf(code: string, writesCode: boolean): string[] {
  const signs = SIGNS[code]?.split(' ') ?? [];
  return writesCode ? [code, ...signs] : [...signs, code];
}
