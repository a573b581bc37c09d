import { DescribedClasses } from '../gobject/described-classes'
import { Gtk } from './toolkit'

export const described = new DescribedClasses(Gtk.Widget, 'GTK 3')
