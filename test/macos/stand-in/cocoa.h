/* The user's side of the stand-in: what macOS would show, and what a user could do there. */
#pragma once

#include <glib.h>

/* The menus, the Dock and some counts of calls, as JSON. */
gchar *cocoa_describe(void);

/* Chooses an item by titles joined with " > ". "Dock" names the Dock's menu. False if it cannot be chosen. */
gboolean cocoa_choose(const gchar *path);

/* Presses a key such as "Command+Shift+s". False if no item takes it. */
gboolean cocoa_press(const gchar *key);

/* Asks the app to quit, as its own Quit item, the Dock and a log-out all do. */
void cocoa_terminate(void);

/* Sends a path or a URL, as the Finder does. */
void cocoa_open(const gchar *path_or_url);

void cocoa_set_active(gboolean active);
