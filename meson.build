project(
  'gtk-access',
  'c',
  license: 'MIT',
  meson_version: '>= 0.61',
  default_options: ['c_std=gnu11', 'warning_level=2', 'werror=true', 'buildtype=debugoptimized'],
)

node = find_program('node')

subdir('native')

if get_option('development')
  subdir('bench')
  subdir('samples/notes')
  subdir('test/macos')
endif
