import { DescribedClasses } from '../gtk/described-classes'
import { Gtk } from './toolkit'

export const described = new DescribedClasses(Gtk.Widget, 'GTK 3')
