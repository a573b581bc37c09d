import { implementing } from '../subclass/implementing'
import type { Feature } from './described'

/** AtkWindow has only signals, which events.ts sends. */
export const withWindow: Feature = (Base) => class DescribedWindow extends implementing(Base, 'Window') {}
