import { CarFields, map } from './generated/LegacyCar-to-Car';

const car = map({ maker: 'Volvo', built_date_yyyy_MM_dd_nullable: 20240315 });

// Renaming `vendor` in the model breaks this line at build time.
console.log(car[CarFields.VENDOR], car[CarFields.BUILT]);
