/* A file chooser as macOS shows it: no window of GTK's, which only an action sent through NSApp can edit. */
#include <glib.h>

static gboolean is_shown;
static gchar actions[1024];

void panel_show(gpointer dialog) { is_shown = TRUE; }
void panel_hide(gpointer dialog) { is_shown = FALSE; }

/* Those that have reached it, as "selectAll:paste:". */
const gchar *panel_actions(void) { return actions; }

/* The Objective-C runtime. Here a class or a selector is its own name. */
gconstpointer objc_getClass(const gchar *name) { return g_intern_string(name); }
gconstpointer sel_registerName(const gchar *name) { return g_intern_string(name); }

gconstpointer objc_msgSend(const gchar *receiver, const gchar *method, const gchar *action, gpointer to, gpointer from) {
  if (g_str_equal(receiver, "NSApplication") && g_str_equal(method, "sharedApplication")) return "NSApp";
  g_return_val_if_fail(g_str_equal(receiver, "NSApp") && g_str_equal(method, "sendAction:to:from:"), NULL);
  g_return_val_if_fail(is_shown && !to && !from, NULL);
  g_strlcat(actions, action, sizeof actions);
  return NULL;
}
