# A stand-in for gtk-mac-integration, for tests on systems that lack it. It is never installed.
if host_machine.system() == 'darwin'
  subdir_done()
endif

gnome = import('gnome')
gtk3 = dependency('gtk+-3.0', include_type: 'system')

stand_in = shared_library(
  'gtkosx-stand-in',
  files('stand-in/application.c', 'stand-in/bundle.c', 'stand-in/cocoa.c', 'stand-in/mirror.c'),
  c_args: ['-DG_LOG_DOMAIN="gtkosxapplication"', '-Wno-unused-parameter'],
  dependencies: gtk3,
)

# GTK 4 needs this part too, and cannot be loaded beside the rest.
shared_library('panel-stand-in', 'stand-in/panel.c', c_args: '-Wno-unused-parameter', dependencies: dependency('glib-2.0'))

gnome.generate_gir(
  stand_in,
  sources: files('stand-in/gtkosxapplication.h'),
  namespace: 'GtkosxApplication',
  nsversion: '1.0',
  identifier_prefix: 'Gtkosx',
  symbol_prefix: 'gtkosx',
  includes: ['Gtk-3.0', 'Atk-1.0', 'GLib-2.0'],
  extra_args: ['--quiet'],
)

# What a user of macOS would see and do. It is a namespace of its own, to keep the first one true.
gnome.generate_gir(
  stand_in,
  sources: files('stand-in/cocoa.h'),
  namespace: 'Cocoa',
  nsversion: '1.0',
  includes: ['GObject-2.0'],
  extra_args: ['--quiet'],
)
