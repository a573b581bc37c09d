# `meson compile -C build notes-app` lays the sample out as a macOS bundle, on any system.
foreach target, app : {'notes-app': ['gtk3', 'Notes.app'], 'notes-gtk4-app': ['gtk4', 'Notes-GTK4.app']}
  custom_target(
    target,
    command: [node, files('make-app.mjs'), app[0], '@OUTPUT@', meson.project_build_root() / 'native' / 'gtk_access.node'],
    output: app[1],
    build_always_stale: true,
    build_by_default: false,
  )
endforeach
