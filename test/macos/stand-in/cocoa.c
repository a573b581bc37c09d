#include "cocoa.h"

#include <unistd.h>

#include "system.h"

static void append_string(GString *json, const gchar *text) {
  g_string_append_c(json, '"');
  for (; *text; text++) {
    if (*text == '"' || *text == '\\' || g_ascii_iscntrl(*text))
      g_string_append_printf(json, "\\u%04x", *text);
    else
      g_string_append_c(json, *text);
  }
  g_string_append_c(json, '"');
}

static void append_menu(GString *json, Menu *menu);

static void append_item(GString *json, Item *item) {
  g_string_append(json, "{\"title\":");
  append_string(json, item->title);
  if (item->key) g_string_append_printf(json, ",\"key\":\"%s\"", item->key);
  if (item->disabled) g_string_append(json, ",\"disabled\":true");
  if (item->mixed || item->checked) g_string_append_printf(json, ",\"checked\":%s", item->mixed ? "\"mixed\"" : "true");
  if (item == item->parent->window) g_string_append(json, ",\"role\":\"window\"");
  if (item == item->parent->help) g_string_append(json, ",\"role\":\"help\"");
  if (item->submenu) {
    g_string_append(json, ",\"items\":");
    append_menu(json, item->submenu);
  }
  g_string_append_c(json, '}');
}

/* Hidden items are left out, and so are separators that would be first, last or doubled. */
static void append_menu(GString *json, Menu *menu) {
  gboolean is_first = TRUE, separator_due = FALSE;
  g_string_append_c(json, '[');
  for (guint index = 0; menu && index < menu->items->len; index++) {
    Item *item = menu->items->pdata[index];
    if (item->hidden) continue;
    if (!item->separator) {
      if (!is_first) g_string_append(json, separator_due ? ",\"-\"," : ",");
      append_item(json, item);
      is_first = FALSE;
    }
    separator_due = item->separator;
  }
  g_string_append_c(json, ']');
}

gchar *cocoa_describe(void) {
  GString *json = g_string_new("{\"menubar\":");
  append_menu(json, mac.menubar);
  g_string_append(json, ",\"dockMenu\":");
  append_menu(json, mac.dock_menu);
  g_string_append(json, ",\"attention\":[");
  for (guint index = 0, shown = 0; mac.attention && index < mac.attention->len; index++) {
    gint type = g_array_index(mac.attention, gint, index);
    if (type >= 0) g_string_append_printf(json, "%s%d", shown++ ? "," : "", type);
  }
  g_string_append_printf(json, "],\"dockIconWidth\":%d,\"readies\":%d,\"handovers\":%d,\"syncs\":%d,\"refusedQuits\":%d}",
                         mac.dock_icon ? gdk_pixbuf_get_width(mac.dock_icon) : 0, mac.readies, mac.handovers,
                         mac.syncs, mac.refused_quits);
  return g_string_free(json, FALSE);
}

static gboolean ask_to_terminate(gpointer unused) {
  static gboolean is_asking;
  gboolean refused = is_asking;
  if (!is_asking) {
    is_asking = TRUE;
    g_signal_emit_by_name(gtkosx_application_get(), "NSApplicationBlockTermination", &refused);
    is_asking = FALSE;
  }
  if (refused) {
    mac.refused_quits++;
    return G_SOURCE_REMOVE;
  }
  g_signal_emit_by_name(gtkosx_application_get(), "NSApplicationWillTerminate");
  /* Cocoa ends the process here; the main loop never returns. */
  _exit(0);
}

void cocoa_terminate(void) { g_idle_add(ask_to_terminate, NULL); }

static gboolean activate(gpointer widget) {
  gtk_menu_item_activate(widget);
  return G_SOURCE_REMOVE;
}

static gboolean choose(Item *item) {
  if (item && item->widget) g_idle_add_full(G_PRIORITY_HIGH_IDLE, activate, g_object_ref(item->widget), g_object_unref);
  if (item && !item->widget && g_str_has_prefix(item->title, "Quit ")) cocoa_terminate();
  return item != NULL;
}

static gboolean is_usable(Item *item) { return !item->hidden && !item->disabled && !item->separator; }

static Item *find_by_titles(Menu *menu, gchar **titles) {
  for (guint index = 0; menu && index < menu->items->len; index++) {
    Item *item = menu->items->pdata[index];
    if (is_usable(item) && g_str_equal(item->title, *titles)) return titles[1] ? find_by_titles(item->submenu, titles + 1) : item;
  }
  return NULL;
}

static Item *find_by_key(Menu *menu, const gchar *key) {
  for (guint index = 0; menu && index < menu->items->len; index++) {
    Item *item = menu->items->pdata[index];
    /* Nothing promises that a disabled menu keeps keys from its items. */
    Item *found = item->hidden ? NULL : is_usable(item) && g_strcmp0(item->key, key) == 0 ? item : find_by_key(item->submenu, key);
    if (found) return found;
  }
  return NULL;
}

gboolean cocoa_choose(const gchar *path) {
  g_auto(GStrv) titles = g_strsplit(path, " > ", -1);
  gboolean in_dock = g_str_has_prefix(path, "Dock > ");
  return choose(in_dock ? find_by_titles(mac.dock_menu, titles + 1) : find_by_titles(mac.menubar, titles));
}

gboolean cocoa_press(const gchar *key) { return !mac.gtk_accelerators && choose(find_by_key(mac.menubar, key)); }

void cocoa_open(const gchar *path_or_url) {
  GtkosxApplication *app = gtkosx_application_get();
  g_autoptr(GUri) url = is_release_3_0_2() ? NULL : g_uri_parse(path_or_url, G_URI_FLAGS_NONE, NULL);
  const gchar *file = url ? g_uri_get_path(url) : path_or_url;
  gboolean opened;
  if (*file) g_signal_emit_by_name(app, "NSApplicationOpenFile", file, &opened);
  if (url) g_signal_emit_by_name(app, "NSApplicationOpenURL", path_or_url, &opened);
}

void cocoa_set_active(gboolean active) {
  GtkosxApplication *app = gtkosx_application_get();
  mac.active = active;
  for (guint index = 0; active && index < mac.attention->len; index++) g_array_index(mac.attention, gint, index) = -1;
  g_signal_emit_by_name(app, active ? "NSApplicationDidBecomeActive" : "NSApplicationWillResignActive");
}
