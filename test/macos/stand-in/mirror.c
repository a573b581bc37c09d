#include "mirror.h"

Menu *menu_new(void) {
  Menu *menu = g_new0(Menu, 1);
  menu->items = g_ptr_array_new();
  return menu;
}

Menu *menu_of(GtkWidget *shell) { return shell ? g_object_get_data(G_OBJECT(shell), "native-menu") : NULL; }
void menu_follow(Menu *menu, GtkWidget *shell) { g_object_set_data(G_OBJECT(shell), "native-menu", menu); }
Item *item_of(GtkWidget *widget) { return g_object_get_data(G_OBJECT(widget), "native-item"); }

Item *item_new(const gchar *title, const gchar *key) {
  Item *item = g_new0(Item, 1);
  item->separator = title == NULL;
  item->title = g_strdup(title);
  item->key = g_strdup(key);
  return item;
}

static void detach(Item *item) {
  if (item->parent) g_ptr_array_remove(item->parent->items, item);
  item->parent = NULL;
}

void menu_insert(Menu *menu, Item *item, gint index) {
  detach(item);
  g_ptr_array_insert(menu->items, index < 0 || index > (gint)menu->items->len ? -1 : index, item);
  item->parent = menu;
}

static GtkLabel *label_of(Item *item) {
  GtkWidget *child = gtk_bin_get_child(GTK_BIN(item->widget));
  return GTK_IS_LABEL(child) ? GTK_LABEL(child) : NULL;
}

static void read_title(Item *item) { item->title = g_strdup(label_of(item) ? gtk_label_get_text(label_of(item)) : ""); }

static void read_state(Item *item) {
  item->disabled = !gtk_widget_get_sensitive(item->widget);
  item->hidden = !gtk_widget_get_visible(item->widget);
  if (GTK_IS_CHECK_MENU_ITEM(item->widget))
    g_object_get(item->widget, "active", &item->checked, "inconsistent", &item->mixed, NULL);
}

static void read_submenu(Item *item) {
  GtkWidget *shell = gtk_menu_item_get_submenu(GTK_MENU_ITEM(item->widget));
  if (shell && !menu_of(shell)) menu_follow(menu_new(), shell);
  item->submenu = menu_of(shell);
  if (shell) menu_sync(item->submenu, shell);
}

static gboolean is_closure(GtkAccelKey *key, GClosure *closure, gpointer wanted) { return closure == wanted; }

/* Printable ASCII and a list of function keys, which lacks Return and Escape. */
static gboolean has_key_equivalent(guint keyval) {
  const gchar *named[] = {"BackSpace", "Delete", "Insert", "Home", "End", "Page_Up", "Page_Down", "Left", "Right", "Up", "Down", NULL};
  return (keyval >= ' ' && keyval <= '~') || (keyval >= GDK_KEY_F1 && keyval <= GDK_KEY_F35) ||
         g_strv_contains(named, gdk_keyval_name(keyval));
}

/* Only Meta becomes Command. */
static void read_key(Item *item) {
  GtkAccelGroup *group = item->accelerator ? gtk_accel_group_from_accel_closure(item->accelerator) : NULL;
  GtkAccelKey *key = group ? gtk_accel_group_find(group, is_closure, item->accelerator) : NULL;
  item->key = NULL;
  if (!key || !key->accel_key || !(key->accel_flags & GTK_ACCEL_VISIBLE) || !has_key_equivalent(key->accel_key)) return;
  item->key = g_strconcat(key->accel_mods & GDK_META_MASK ? "Command+" : "",
                          key->accel_mods & GDK_CONTROL_MASK ? "Control+" : "",
                          key->accel_mods & GDK_MOD1_MASK ? "Option+" : "",
                          key->accel_mods & GDK_SHIFT_MASK ? "Shift+" : "", gdk_keyval_name(key->accel_key), NULL);
}

static void on_accel_changed(GtkAccelGroup *group, guint key, guint modifiers, GClosure *closure, GtkWidget *widget) {
  Item *item = item_of(widget);
  if (closure == item->accelerator && gtk_accel_group_from_accel_closure(closure) == group) read_key(item);
}

/* Edits to the accelerator found here are followed. One that is attached later waits for a sync. */
static void track_accelerator(Item *item) {
  GClosure *closure = NULL;
  if (GTK_IS_ACCEL_LABEL(label_of(item))) g_object_get(label_of(item), "accel-closure", &closure, NULL);
  /* The library disconnects from the group of the last one, which is a critical if that has been removed. */
  if (item->accelerator && !gtk_accel_group_from_accel_closure(item->accelerator))
    g_critical("an item that was mirrored with an accelerator has lost it");
  if (closure && closure != item->accelerator)
    g_signal_connect_object(gtk_accel_group_from_accel_closure(closure), "accel-changed",
                            G_CALLBACK(on_accel_changed), item->widget, 0);
  item->accelerator = closure;
  read_key(item);
}

/* The title is left out, so a label that changed under blocked signals is never seen. */
static void refresh(Item *item) {
  read_state(item);
  track_accelerator(item);
  read_submenu(item);
}

static void on_notify(GtkWidget *widget, GParamSpec *property, gpointer unused) {
  const gchar *states[] = {"sensitive", "visible", "active", "inconsistent", NULL};
  if (g_strv_contains(states, property->name)) read_state(item_of(widget));
  if (g_str_equal(property->name, "submenu")) read_submenu(item_of(widget));
}

static void on_label(GtkWidget *widget) { read_title(item_of(widget)); }

static void on_finalized(gpointer item) {
  detach(item);
  ((Item *)item)->widget = NULL;
}

Item *item_mirror(GtkWidget *widget) {
  Item *item = item_of(widget);
  if (!item) {
    item = item_new(GTK_IS_SEPARATOR_MENU_ITEM(widget) ? NULL : "", NULL);
    item->widget = widget;
    g_object_set_data_full(G_OBJECT(widget), "native-item", item, on_finalized);
    g_signal_connect(widget, "notify", G_CALLBACK(on_notify), NULL);
    if (label_of(item))
      g_signal_connect_object(label_of(item), "notify::label", G_CALLBACK(on_label), widget, G_CONNECT_SWAPPED);
  }
  read_title(item);
  refresh(item);
  return item;
}

void menu_sync(Menu *menu, GtkWidget *shell) {
  gint index = menu->app ? 1 : 0;
  g_autoptr(GList) children = gtk_container_get_children(GTK_CONTAINER(shell));
  for (GList *link = children; link; link = link->next) {
    Item *item = item_of(link->data);
    gboolean has_moved = item && item->parent && item->parent != menu;
    if (has_moved || (menu->bar && GTK_IS_SEPARATOR_MENU_ITEM(link->data))) continue;
    if (item && item->parent)
      refresh(item);
    else
      item = item_mirror(link->data);
    menu_insert(menu, item, index++);
  }
  while (index < (gint)menu->items->len) detach(menu->items->pdata[index]);
}

/* Help and Window come back even if GTK has lost them, and Window is second-last even with no Help. */
void menubar_sync(Menu *menubar) {
  g_return_if_fail(menubar->bar != NULL && !gtk_widget_in_destruction(menubar->bar));
  menu_sync(menubar, menubar->bar);
  if (menubar->help) menu_insert(menubar, menubar->help, -1);
  if (!menubar->window) return;
  detach(menubar->window);
  menu_insert(menubar, menubar->window, MAX(1, (gint)menubar->items->len - 1));
}

static gboolean on_parent_set(GSignalInvocationHint *hint, guint count, const GValue *values, gpointer unused) {
  GtkWidget *widget = g_value_get_object(&values[0]);
  if (!GTK_IS_MENU_ITEM(widget)) return TRUE;
  Menu *before = menu_of(g_value_get_object(&values[1]));
  Menu *after = menu_of(gtk_widget_get_parent(widget));
  if (before && item_of(widget) && item_of(widget)->parent == before) detach(item_of(widget));
  if (after && after->bar)
    menubar_sync(after);
  else if (after)
    menu_sync(after, gtk_widget_get_parent(widget));
  return TRUE;
}

void menus_follow_parents(void) {
  g_signal_add_emission_hook(g_signal_lookup("parent-set", GTK_TYPE_WIDGET), 0, on_parent_set, NULL, NULL);
}
