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
  # The benchmarks need AT-SPI.
  if host_machine.system() != 'darwin'
    subdir('bench')
  endif
  subdir('samples/notes')
  subdir('test/macos')
endif
