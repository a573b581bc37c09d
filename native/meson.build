find_headers = 'require(require.resolve("node-api-headers", { paths: [process.argv[1]] })).include_dir'
node_api = run_command(node, '-p', find_headers, meson.project_source_root(), check: true).stdout().strip()

shared_module(
  'gtk_access',
  files(
    'addon.c',
    'bus.c',
    'bus-address.c',
    'bus-filter.c',
    'bus-owner.c',
    'bus-peers.c',
    'call.c',
    'closure.c',
    'convert.c',
    'introspection.c',
    'loop.c',
    'objects.c',
    'overrides.c',
    'signature.c',
    'sources.c',
    'values.c',
    'variants.c',
  ),
  c_args: ['-DNAPI_VERSION=8', '-isystem', node_api],
  dependencies: [
    dependency('gio-2.0'),
    dependency('gobject-2.0'),
    dependency('gmodule-2.0'),
    dependency('gobject-introspection-1.0'),
    dependency('libffi'),
    meson.get_compiler('c').find_library('dl', required: false),
  ],
  gnu_symbol_visibility: 'hidden',
  name_prefix: '',
  name_suffix: 'node',
)
