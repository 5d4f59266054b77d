export { tell, warn } from '@fieldcast/io/internal';
