import type { Change } from '../../description/host'

/** Passes changes between a node and the widget of GTK's that carries its value or text. */
export interface Relay {
  /** Called as the change happens, since removed text can be read only then. */
  notify?(change: Change): void
  dispose?(): void
}
