/* A file chooser as macOS shows it: no window of GTK's, which only an action sent through NSApp can edit. */
#include "cocoa.h"
#include "system.h"

static GtkNativeDialog *panel;
static GString *actions;

static void show_panel(GtkNativeDialog *dialog) { panel = dialog; }
static void hide_panel(GtkNativeDialog *dialog) { panel = NULL; }

void cocoa_use_panels(void) {
  GtkNativeDialogClass *class = g_type_class_ref(GTK_TYPE_FILE_CHOOSER_NATIVE);
  class->show = show_panel;
  class->hide = hide_panel;
  actions = g_string_new(NULL);
}

const gchar *cocoa_panel_actions(void) { return actions->str; }

/* The real library brings the Objective-C runtime with it. Here a class or a selector is its own name. */
gconstpointer objc_getClass(const gchar *name) { return g_intern_string(name); }
gconstpointer sel_registerName(const gchar *name) { return g_intern_string(name); }

gconstpointer objc_msgSend(const gchar *receiver, const gchar *method, const gchar *action, gpointer to) {
  if (g_str_equal(receiver, "NSApplication") && g_str_equal(method, "sharedApplication")) return "NSApp";
  g_return_val_if_fail(g_str_equal(receiver, "NSApp") && g_str_equal(method, "sendAction:to:from:") && !to, NULL);
  if (panel) g_string_append(actions, action);
  return NULL;
}
