import { join } from 'node:path'

/** Variables that would lead an app back to the user's desktop, or turn its accessibility off. */
const leaks =
  /^(DISPLAY|WAYLAND_.*|DBUS_.*|AT_SPI_.*|NO_AT_BRIDGE|GTK_A11Y|GTK_MODULES|GTK_THEME|GDK_(DPI_)?SCALE|XMODIFIERS|SESSION_MANAGER|DESKTOP_.*|XDG_(CURRENT_DESKTOP|SESSION_.*|ACTIVATION_TOKEN|.*_HOME)|LANGUAGE|LC_.*|SPEECHD_.*|QT_(QPA_.*|.*SCALE_FACTORS?|IM_MODULE)|KDE_.*|MOZ_ENABLE_WAYLAND|SAL_USE_VCLPLUGIN)$/

/** The environment of a private desktop whose files are in `folder`, before its servers start. */
export function privateEnvironment(folder: string): NodeJS.ProcessEnv {
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !leaks.test(name))),
    HOME: join(folder, 'home'),
    XDG_RUNTIME_DIR: join(folder, 'run'),
    XAUTHORITY: join(folder, 'Xauthority'),
    XDG_SESSION_TYPE: 'x11',
    LANG: 'C.UTF-8',
    GDK_BACKEND: 'x11',
    GSK_RENDERER: 'cairo',
    // Mesa would otherwise look for a graphics card, and complain that the display has none.
    LIBGL_ALWAYS_SOFTWARE: '1',
    GSETTINGS_BACKEND: 'memory',
    GIO_USE_VFS: 'local',
    GIO_USE_VOLUME_MONITOR: 'unix',
    GTK_USE_PORTAL: '0',
    GTK_IM_MODULE: 'gtk-im-context-simple',
    // dbus-broker would ask the user's systemd to start the registry, outside this desktop.
    ATSPI_DBUS_IMPLEMENTATION: 'dbus-daemon',
    // Qt, Chromium and Firefox stay off the bus until they are asked.
    QT_LINUX_ACCESSIBILITY_ALWAYS_ON: '1',
    ACCESSIBILITY_ENABLED: '1',
    GNOME_ACCESSIBILITY: '1',
    // Else Firefox gives a page's names and relations only some time after they are first asked for.
    MOZ_DEFAULT_PREFS: 'pref("accessibility.enable_all_cache_domains", true);',
  }
}
