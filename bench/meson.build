gnome = import('gnome')
atk = dependency('atk')
bridge = dependency('atk-bridge-2.0')

# Every peer is called by this library's loops, and served by it.
driver_sources = files('peers/driver.c', 'peers/driver.h')
driver = shared_library('bench-driver', driver_sources, 'peers/peer.c', dependencies: [atk, bridge])
gnome.generate_gir(
  driver,
  sources: driver_sources,
  namespace: 'Bench',
  nsversion: '1.0',
  includes: ['Atk-1.0'],
  extra_args: ['--quiet'],
)

executable('c-peer', 'peers/peer-main.c', dependencies: [atk], link_with: driver)
executable('bus-client', 'peers/bus-client.c', dependencies: [dependency('atspi-2'), dependency('gobject-2.0')])
executable('gtk4-stock', 'peers/gtk4-stock.c', dependencies: [dependency('gtk4')])
